// Subschemas joined by "and" and "or": what is said about one value while some branches are still open.
import { Schema } from '../schema.js';

export type SchemaExpression = Schema | Group;

interface Group {
  /** The parts of a `hint` describe the value but demand nothing of it. */
  readonly join: 'all' | 'any' | 'hint';
  readonly parts: readonly SchemaExpression[];
}

export const ANYTHING: SchemaExpression = { join: 'all', parts: [] };

export function allOf(parts: readonly SchemaExpression[]): SchemaExpression {
  const saying = parts.filter((part) => part !== ANYTHING);
  return saying.length > 1 ? { join: 'all', parts: saying } : (saying[0] ?? ANYTHING);
}

export function anyOf(parts: readonly SchemaExpression[]): SchemaExpression {
  const distinct = parts.length > 1 ? [...new Set(parts)] : parts;
  return distinct.length > 1 ? { join: 'any', parts: distinct } : (distinct[0] ?? ANYTHING);
}

export const hint = (terms: SchemaExpression): SchemaExpression => (terms === ANYTHING ? terms : { join: 'hint', parts: [terms] });

/** Groups are shared, and nested branches would multiply if each were visited once for every way to it. */
function fold<T>(terms: SchemaExpression, leaf: (schema: Schema) => T, group: (group: Group, inner: (part: SchemaExpression) => T) => T): T {
  if (terms instanceof Schema) return leaf(terms);
  const known = new Map<SchemaExpression, T>();
  const visit = (part: SchemaExpression): T => {
    if (!known.has(part)) known.set(part, part instanceof Schema ? leaf(part) : group(part, visit));
    return known.get(part)!;
  };
  return visit(terms);
}

/** Whether some choice of branches has only subschemas that pass the test. */
export const permits = (terms: SchemaExpression, test: (schema: Schema) => boolean): boolean =>
  fold(
    terms,
    test,
    ({ join, parts }, inner) => join === 'hint' || (join === 'all' ? parts.every(inner) : parts.some(inner)),
  );

/** Whether every choice of branches has a subschema that passes the test. */
export const insists = (terms: SchemaExpression, test: (schema: Schema) => boolean): boolean =>
  !permits(terms, (schema) => !test(schema));

export function mapSchemas(terms: SchemaExpression, change: (schema: Schema) => SchemaExpression): SchemaExpression {
  return fold(terms, change, ({ join, parts }, inner) => {
    const changed = parts.map(inner);
    return join === 'all' ? allOf(changed) : join === 'any' ? anyOf(changed) : hint(allOf(changed));
  });
}

/** The terms where one of the branches that describe the value is taken, although others say nothing or forbid it. */
export function outspoken(terms: SchemaExpression): SchemaExpression {
  return fold<SchemaExpression>(
    terms,
    (schema) => (schema.raw === false ? ANYTHING : schema),
    (group, inner) => {
      if (group.join === 'hint') return ANYTHING;
      if (insists(group, () => true) && permits(group, ({ raw }) => raw !== false)) return group;
      return anyOf(group.parts.map(inner).filter((part) => part !== ANYTHING));
    },
  );
}

/** Whether they join the same subschemas in the same way. */
export function areSameExpressions(one: SchemaExpression, other: SchemaExpression, matched = new Map<SchemaExpression, SchemaExpression>()): boolean {
  if (one === other || matched.get(one) === other) return true;
  if (one instanceof Schema || other instanceof Schema) return false;
  if (one.join !== other.join || one.parts.length !== other.parts.length) return false;
  matched.set(one, other);
  return one.parts.every((part, index) => areSameExpressions(part, other.parts[index]!, matched));
}

/** Each subschema once, in order. */
export function schemasIn(terms: SchemaExpression): Schema[] {
  const found: Schema[] = [];
  fold<unknown>(
    terms,
    (schema) => found.push(schema),
    ({ parts }, inner) => parts.forEach(inner),
  );
  return found;
}
