// Subschemas joined by "and" and "or": the constraints on one value while several branches are still possible.
import { Schema } from '../schema.js';

export type SchemaExpression = Schema | Group;

interface Group {
  /** The parts of a `hint` describe the value but demand nothing of it. */
  readonly join: 'all' | 'any' | 'hint';
  readonly parts: readonly SchemaExpression[];
}

export const ANYTHING: SchemaExpression = { join: 'all', parts: [] };

export function allOf(parts: readonly SchemaExpression[]): SchemaExpression {
  const constraining = parts.filter((part) => part !== ANYTHING);
  return constraining.length > 1 ? { join: 'all', parts: constraining } : (constraining[0] ?? ANYTHING);
}

export function anyOf(parts: readonly SchemaExpression[]): SchemaExpression {
  const distinct = parts.length > 1 ? [...new Set(parts)] : parts;
  return distinct.length > 1 ? { join: 'any', parts: distinct } : (distinct[0] ?? ANYTHING);
}

export const hint = (expression: SchemaExpression): SchemaExpression =>
  expression === ANYTHING ? expression : { join: 'hint', parts: [expression] };

/** Groups are shared, and nested branches would multiply if each were visited once for every way to it. */
function fold<T>(
  expression: SchemaExpression,
  leaf: (schema: Schema) => T,
  group: (group: Group, inner: (part: SchemaExpression) => T) => T,
): T {
  if (expression instanceof Schema) return leaf(expression);
  const known = new Map<SchemaExpression, T>();
  const visit = (part: SchemaExpression): T => {
    let result = known.get(part);
    if (result === undefined) known.set(part, (result = part instanceof Schema ? leaf(part) : group(part, visit)));
    return result;
  };
  return visit(expression);
}

/** Whether some choice of branches has only subschemas that pass the test. */
export const someBranchPasses = (expression: SchemaExpression, test: (schema: Schema) => boolean): boolean =>
  fold(
    expression,
    test,
    ({ join, parts }, inner) => join === 'hint' || (join === 'all' ? parts.every(inner) : parts.some(inner)),
  );

/** `someBranchPasses` for several tests at once, each a bit. */
export const bitsOfSomeBranch = (expression: SchemaExpression, test: (schema: Schema) => number): number =>
  fold(expression, test, ({ join, parts }, inner) => {
    if (join === 'any') return parts.reduce((bits, part) => bits | inner(part), 0);
    return join === 'all' ? parts.reduce((bits, part) => bits & inner(part), ~0) : ~0;
  });

/** Whether every choice of branches has a subschema that passes the test. */
export const everyBranchHas = (expression: SchemaExpression, test: (schema: Schema) => boolean): boolean =>
  !someBranchPasses(expression, (schema) => !test(schema));

export function mapSchemas(
  expression: SchemaExpression,
  change: (schema: Schema) => SchemaExpression,
): SchemaExpression {
  return fold(expression, change, ({ join, parts }, inner) => {
    const changed = parts.map(inner);
    return join === 'all' ? allOf(changed) : join === 'any' ? anyOf(changed) : hint(allOf(changed));
  });
}

/** Keeps the branches that describe the value, and drops those that say nothing about it or forbid it. */
export function describingBranches(expression: SchemaExpression): SchemaExpression {
  return fold<SchemaExpression>(
    expression,
    (schema) => (schema.raw === false ? ANYTHING : schema),
    (group, inner) => {
      if (group.join === 'hint') return ANYTHING;
      if (everyBranchHas(group, () => true) && someBranchPasses(group, ({ raw }) => raw !== false)) return group;
      return anyOf(group.parts.map(inner).filter((part) => part !== ANYTHING));
    },
  );
}

/** Whether they join the same subschemas in the same way. */
export function areSameExpressions(
  one: SchemaExpression,
  other: SchemaExpression,
  matched = new Map<SchemaExpression, SchemaExpression>(),
): boolean {
  if (one === other || matched.get(one) === other) return true;
  if (one instanceof Schema || other instanceof Schema) return false;
  if (one.join !== other.join || one.parts.length !== other.parts.length) return false;
  matched.set(one, other);
  return one.parts.every((part, index) => areSameExpressions(part, other.parts[index]!, matched));
}

const flattened = new WeakMap<Group, readonly Schema[]>();

/** Each subschema once, in order. */
export function schemasIn(expression: SchemaExpression): readonly Schema[] {
  if (expression instanceof Schema) return [expression];
  const known = flattened.get(expression);
  if (known) return known;
  const found: Schema[] = [];
  fold<unknown>(
    expression,
    (schema) => found.push(schema),
    ({ parts }, inner) => parts.map(inner),
  );
  flattened.set(expression, found);
  return found;
}
