// Which subschemas describe a place in a document. Only the path to it is walked.
import { memberOf } from '../../syntax/members.js';
import { isKind, valuePlace, type Place } from '../../syntax/place.js';
import { resolve, type ResolvedNode, type ValueNode } from '../../syntax/tree.js';
import { intendedBranches } from '../explain/explain.js';
import { matches } from '../evaluate/evaluate.js';
import { itemRules } from '../evaluate/keywords/arrays.js';
import { testCondition } from '../evaluate/keywords/combinators.js';
import { discriminate } from '../evaluate/keywords/discriminator.js';
import { admitSchemaKey } from '../evaluate/keywords/objects.js';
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

/** The branches that hold, or failing that, those that the author seems to have meant. */
export const INTENDED: BranchSelector = {
  branches(owner, keyword, node, run) {
    const all = owner.list(keyword);
    const named = discriminate(owner, node, run);
    if (named && all.includes(named)) return [named];
    const matched = all.filter((branch) => matches(branch, node, run));
    return matched.length ? matched : intendedBranches(owner, keyword, node, run);
  },
  consequences(condition, node, run) {
    const { valid, unsure } = testCondition(condition, node, run);
    return unsure ? ['then', 'else'] : [valid ? 'then' : 'else'];
  },
  depends: (name, node) => node.kind === 'object' && memberOf(node, name) !== undefined,
};

/**
 * The terms with all that their subschemas apply to the same node, each before those that it leads to. What stands beside
 * an older draft's `$ref` is kept: it does not constrain the value, but it still describes it.
 */
export function unfold(
  terms: SchemaExpression,
  node: ResolvedNode,
  run: Run,
  chooser: BranchSelector,
): SchemaExpression {
  const known = new Map<Schema, SchemaExpression>();
  const visit = (schema: Schema | undefined): SchemaExpression => {
    if (!schema) return ANYTHING;
    let unfolded = known.get(schema);
    if (unfolded) return unfolded;
    // A reference that comes back here adds nothing.
    known.set(schema, ANYTHING);
    run.step();
    const targets = schema.referenced(run).map(visit);
    const beside = allOf(applied(schema, node, run, chooser, visit));
    known.set(schema, (unfolded = allOf([schema, ...targets, schema.hidesSiblings ? hint(beside) : beside])));
    return unfolded;
  };
  return mapSchemas(terms, visit);
}

type Visit = (schema: Schema | undefined) => SchemaExpression;

function applied(
  schema: Schema,
  node: ResolvedNode,
  run: Run,
  chooser: BranchSelector,
  visit: Visit,
): SchemaExpression[] {
  const { keywords } = schema;
  const parts = schema.list('allOf').map(visit);
  for (const keyword of ['anyOf', 'oneOf'] as const) {
    if (keywords[keyword]) parts.push(anyOf(chooser.branches(schema, keyword, node, run).map(visit)));
  }
  if (keywords.discriminator && !keywords.anyOf && !keywords.oneOf) parts.push(visit(discriminate(schema, node, run)));
  const condition = schema.child('if');
  if (condition) {
    parts.push(anyOf(chooser.consequences(condition, node, run).map((keyword) => visit(schema.child(keyword)))));
    if (chooser.hints) parts.push(hint(visit(condition)));
  }
  for (const keyword of ['dependentSchemas', 'dependencies']) {
    for (const name of schema.names(keyword)) {
      if (chooser.depends(name, node)) parts.push(visit(schema.child(keyword, name)));
    }
  }
  return parts;
}

/** These subschemas and all that they apply to the same node, as a list. */
export const expand = (schemas: readonly Schema[], node: ResolvedNode, run: Run, chooser: BranchSelector): Schema[] =>
  schemasIn(unfold(allOf(schemas), node, run, chooser));

/** What one subschema's `properties` and `patternProperties` say of a key. */
export function declaredFor(schema: Schema, name: string, run: Run): Schema[] {
  const named = schema.child('properties', name) ?? schema.child('properties', schema.aliasedKey(name) ?? name);
  if (!schema.keywords.patternProperties) return named ? [named] : [];
  const matching = schema.names('patternProperties').filter((source) => schema.pattern(source).test(name, run));
  return [named, ...matching.map((source) => schema.child('patternProperties', source))].filter(
    (each) => each !== undefined,
  );
}

/** What one subschema says of a key or index. */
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
  const terms = mapSchemas(unfolded, (schema) => {
    const children = allOf(childrenOf(schema, step, run));
    return schema.hidesSiblings ? hint(children) : children;
  });
  if (terms !== ANYTHING) return terms;
  return mapSchemas(unfolded, (schema) => schema.child(unevaluatedKeyword(step)) ?? ANYTHING);
}

/** The expanded subschemas of the value at a place. For a key or a property, those of its value. */
export function schemasAt(root: Schema, place: Place, run: Run, chooser: BranchSelector = INTENDED): Schema[] {
  const property = isKind(place, 'property') ? place : isKind(place.parent, 'property') ? place.parent : undefined;
  const value = property ? valuePlace(property) : (place as Place<ValueNode>);
  const node = resolve(value.node);
  const owner = property ? property.parent : value.parent;
  if (!owner) {
    admitSchemaKey(node);
    return expand([root], node, run, chooser);
  }
  // Nothing describes what a tag is given, or a key that is a collection.
  if (owner.node.kind === 'opaque' || (owner.parent?.node.kind === 'property' && owner.index === 0)) return [];
  const outer = schemasAt(root, owner, run, chooser);
  const isMerged = (property ?? owner.parent)?.node;
  if (isMerged?.kind === 'property' && isMerged.role === 'merge') return outer;
  return expand(childSchemas(outer, property ? property.node.name : value.index, run), node, run, chooser);
}
