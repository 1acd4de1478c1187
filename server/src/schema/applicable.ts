// Which subschemas describe a place in a document. Only the path to it is walked.
import { memberOf } from '../syntax/members.js';
import { isKind, valuePlace, type Place } from '../syntax/place.js';
import { resolve, type ResolvedNode, type ValueNode } from '../syntax/tree.js';
import { intendedBranches } from './blame/blame.js';
import { matches } from './evaluate.js';
import { itemRules } from './keywords/arrays.js';
import { testCondition } from './keywords/combinators.js';
import { discriminate } from './keywords/discriminator.js';
import { admitSchemaKey } from './keywords/objects.js';
import type { Run } from './run.js';
import type { Schema } from './schema.js';

/** Decides which conditional subschemas count for a node. */
export interface Chooser {
  branches(owner: Schema, keyword: 'anyOf' | 'oneOf', node: ResolvedNode, run: Run): readonly Schema[];
  /** Which of the owner's `then` and `else`. */
  consequences(condition: Schema, node: ResolvedNode, run: Run): readonly ('then' | 'else')[];
  /** Whether a dependency on this key counts. */
  depends(name: string, node: ResolvedNode): boolean;
}

/** Every branch, whatever the node holds. */
export const ANY: Chooser = {
  branches: (owner, keyword) => owner.list(keyword),
  consequences: () => ['then', 'else'],
  depends: () => true,
};

/** The branches that hold, or failing that, those that the author seems to have meant. */
export const INTENDED: Chooser = {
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
 * These subschemas and all that they apply to the same node, each before those that it leads to. What stands beside an
 * older draft's `$ref` is kept: it does not constrain the value, but it still describes it.
 */
export function expand(schemas: readonly Schema[], node: ResolvedNode, run: Run, chooser: Chooser): Schema[] {
  const found = new Set<Schema>();
  const visit = (schema: Schema | undefined): void => {
    if (!schema || found.has(schema)) return;
    found.add(schema);
    run.step();
    const { keywords } = schema;
    schema.referenced(run).forEach(visit);
    schema.list('allOf').forEach(visit);
    for (const keyword of ['anyOf', 'oneOf'] as const) {
      if (keywords[keyword]) chooser.branches(schema, keyword, node, run).forEach(visit);
    }
    if (keywords.discriminator && !keywords.anyOf && !keywords.oneOf) visit(discriminate(schema, node, run));
    const condition = schema.child('if');
    if (condition) for (const keyword of chooser.consequences(condition, node, run)) visit(schema.child(keyword));
    for (const keyword of ['dependentSchemas', 'dependencies']) {
      for (const name of schema.names(keyword)) if (chooser.depends(name, node)) visit(schema.child(keyword, name));
    }
  };
  schemas.forEach(visit);
  return [...found];
}

/** What one subschema's `properties` and `patternProperties` say of a key. */
export function declaredFor(schema: Schema, name: string, run: Run): Schema[] {
  const { patterns } = schema.scope.graph;
  const matching = schema.names('patternProperties').filter((source) => patterns.get(source).test(name, run));
  return [
    schema.child('properties', name),
    ...matching.map((source) => schema.child('patternProperties', source)),
  ].filter((each) => each !== undefined);
}

/** The subschemas for one key or index, given the expanded subschemas of its collection. Not expanded themselves. */
export function childSchemas(schemas: readonly Schema[], step: string | number, run: Run): Schema[] {
  const named: Schema[] = [];
  const general: Schema[] = [];
  for (const schema of schemas) {
    if (typeof step === 'number') {
      const { leading, rest } = itemRules(schema, (keyword) => schema.keywords[keyword]);
      const own = step < leading.length ? leading[step] : rest;
      if (own) named.push(own);
    } else {
      const own = declaredFor(schema, step, run);
      const additional = own.length ? undefined : schema.child('additionalProperties');
      named.push(...own);
      if (additional) general.push(additional);
    }
  }
  if (named.length || general.length) return [...named, ...general];
  const keyword = typeof step === 'number' ? 'unevaluatedItems' : 'unevaluatedProperties';
  return schemas.flatMap((schema) => schema.child(keyword) ?? []);
}

/** The expanded subschemas of the value at a place. For a key or a property, those of its value. */
export function schemasAt(root: Schema, place: Place, run: Run, chooser: Chooser = INTENDED): Schema[] {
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
