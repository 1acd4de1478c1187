// Which subschemas apply to a node through references and combinators, and which to its children.
import type { ResolvedNode } from '../../syntax/tree.js';
import { itemRules } from '../evaluate/keywords/arrays.js';
import { discriminate } from '../evaluate/keywords/discriminator.js';
import { allOf, anyOf, ANYTHING, hint, mapSchemas, schemasIn, type SchemaExpression } from './expression.js';
import type { Run } from '../evaluate/run.js';
import type { Schema } from '../schema.js';

/** Decides which conditional subschemas count for a node. */
export interface BranchSelector {
  /** Whether what an `if` tests counts as a hint of the keys and values to expect. */
  readonly hints?: boolean;
  branches(owner: Schema, keyword: 'anyOf' | 'oneOf', node: ResolvedNode, run: Run): readonly Schema[];
  /** Which of the owner's `then` and `else`. */
  consequences(condition: Schema, node: ResolvedNode, run: Run): readonly ('then' | 'else')[];
  /** Whether a dependency on this key counts. */
  depends(name: string, node: ResolvedNode): boolean;
}

/** Every branch, whatever the node holds. */
export const ANY: BranchSelector = {
  branches: (owner, keyword) => owner.list(keyword),
  consequences: () => ['then', 'else'],
  depends: () => true,
};

/**
 * Adds the subschemas that references and combinators apply to the same node, each after the one that leads to it. The
 * siblings of an older draft's `$ref` are kept as hints: they do not constrain the value, but they still describe it.
 */
export function unfold(
  expression: SchemaExpression,
  node: ResolvedNode,
  run: Run,
  selector: BranchSelector,
): SchemaExpression {
  const known = new Map<Schema, SchemaExpression>();
  const visit = (schema: Schema | undefined): SchemaExpression => {
    if (!schema) return ANYTHING;
    if (!appliesOthers(schema)) return schema;
    let unfolded = known.get(schema);
    if (unfolded) return unfolded;
    // A reference that comes back here adds nothing.
    known.set(schema, ANYTHING);
    run.step();
    const targets = schema.referenced(run).map(visit);
    const beside = allOf(applied(schema, node, run, selector, visit));
    known.set(schema, (unfolded = allOf([schema, ...targets, schema.hidesSiblings ? hint(beside) : beside])));
    return unfolded;
  };
  return mapSchemas(expression, visit);
}

/** Whether it has a keyword that applies another subschema to the same node. */
const appliesOthers = ({ keywords: k }: Schema): boolean =>
  (k.$ref ??
    k.allOf ??
    k.anyOf ??
    k.oneOf ??
    k.if ??
    k.dependencies ??
    k.dependentSchemas ??
    k.discriminator ??
    k.$dynamicRef ??
    k.$recursiveRef) !== undefined;

type Visit = (schema: Schema | undefined) => SchemaExpression;

function applied(
  schema: Schema,
  node: ResolvedNode,
  run: Run,
  selector: BranchSelector,
  visit: Visit,
): SchemaExpression[] {
  const { keywords } = schema;
  const parts = schema.list('allOf').map(visit);
  for (const keyword of ['anyOf', 'oneOf'] as const) {
    if (keywords[keyword]) parts.push(anyOf(selector.branches(schema, keyword, node, run).map(visit)));
  }
  if (keywords.discriminator && !keywords.anyOf && !keywords.oneOf) parts.push(visit(discriminate(schema, node, run)));
  const condition = schema.child('if');
  if (condition) {
    parts.push(anyOf(selector.consequences(condition, node, run).map((keyword) => visit(schema.child(keyword)))));
    if (selector.hints) parts.push(hint(visit(condition)));
  }
  for (const keyword of ['dependentSchemas', 'dependencies']) {
    for (const name of schema.names(keyword)) {
      if (selector.depends(name, node)) parts.push(visit(schema.child(keyword, name)));
    }
  }
  return parts;
}

/** These subschemas and all that they apply to the same node, as a list. */
export const expand = (
  schemas: readonly Schema[],
  node: ResolvedNode,
  run: Run,
  selector: BranchSelector,
): Schema[] => [...schemasIn(unfold(allOf(schemas), node, run, selector))];

/** The subschemas that one subschema's `properties` and `patternProperties` have for a key. */
export function declaredFor(schema: Schema, name: string, run: Run): Schema[] {
  const named = schema.child('properties', name) ?? schema.child('properties', schema.aliasedKey(name) ?? name);
  if (!schema.keywords.patternProperties) return named ? [named] : [];
  const matching = schema.names('patternProperties').filter((source) => schema.pattern(source).test(name, run));
  return [named, ...matching.map((source) => schema.child('patternProperties', source))].filter(
    (each) => each !== undefined,
  );
}

/** The subschemas that one subschema has for a key or index. */
export function childrenOf(schema: Schema, step: string | number, run: Run): Schema[] {
  if (typeof step === 'number') {
    const { leading, rest } = itemRules(schema, (keyword) => schema.keywords[keyword]);
    const own = step < leading.length ? leading[step] : rest;
    return own ? [own] : [];
  }
  const declared = declaredFor(schema, step, run);
  const additional = declared.length ? undefined : schema.child('additionalProperties');
  return additional ? [additional] : declared;
}

const unevaluatedKeyword = (step: string | number) =>
  typeof step === 'number' ? 'unevaluatedItems' : 'unevaluatedProperties';

/** The subschemas for one key or index, given the expanded subschemas of its collection. Not expanded themselves. */
export function childSchemas(schemas: readonly Schema[], step: string | number, run: Run): Schema[] {
  const named: Schema[] = [];
  const general: Schema[] = [];
  for (const schema of schemas) {
    const children = childrenOf(schema, step, run);
    (children[0]?.path[schema.path.length] === 'additionalProperties' ? general : named).push(...children);
  }
  if (named.length || general.length) return [...named, ...general];
  return schemas.flatMap((schema) => schema.child(unevaluatedKeyword(step)) ?? []);
}

/** As `childSchemas`, keeping the branches apart. */
export function childExpression(unfolded: SchemaExpression, step: string | number, run: Run): SchemaExpression {
  const expression = mapSchemas(unfolded, (schema) => {
    const children = allOf(childrenOf(schema, step, run));
    return schema.hidesSiblings ? hint(children) : children;
  });
  if (expression !== ANYTHING) return expression;
  return mapSchemas(unfolded, (schema) => schema.child(unevaluatedKeyword(step)) ?? ANYTHING);
}
