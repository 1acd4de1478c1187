// Asking about each of a thousand keys would cost a million steps where a thousand branches are open. This cuts the
// expression down to the part that matters to one key.
import { Schema } from '../schema.js';
import { allOf, anyOf, ANYTHING, hint, everyBranchHas, type SchemaExpression } from '../applicable/expression.js';
import { allowsType } from './values.js';

/** A group of more parts than this is cut down. */
const WIDE = 16;

const GENERAL_KEYWORDS = [
  'additionalProperties',
  'patternProperties',
  'propertyNames',
  'maxProperties',
  'not',
  'oneOf',
];

/** Whether it can constrain a key that it does not name. */
const constrainsAnyKey = (schema: Schema): boolean =>
  GENERAL_KEYWORDS.some((keyword) => schema.keywords[keyword] !== undefined) || !allowsType(schema, 'object');

export class ExpressionFilter {
  /** For each part, the groups that it is in. */
  private readonly owners = new Map<SchemaExpression, SchemaExpression[]>();
  private readonly alwaysKept = new Map<SchemaExpression, readonly SchemaExpression[]>();
  private hasWideGroup = false;

  constructor(private readonly expression: SchemaExpression) {
    const pending = new Set([expression]);
    for (const group of pending) {
      if (group instanceof Schema) continue;
      this.hasWideGroup ||= group.parts.length > WIDE;
      for (const part of group.parts) {
        if (!this.owners.get(part)?.push(group)) this.owners.set(part, [group]);
        pending.add(part);
      }
    }
  }

  /** The expression for a key that these subschemas name. A wide group's other branches are taken to allow anything. */
  on(schemas: readonly Schema[]): SchemaExpression {
    if (!this.hasWideGroup) return this.expression;
    const leading = new Map<SchemaExpression, SchemaExpression[]>(schemas.map((schema) => [schema, []]));
    for (const [part] of leading) {
      for (const owner of this.owners.get(part) ?? []) if (!leading.get(owner)?.push(part)) leading.set(owner, [part]);
    }
    const known = new Map<SchemaExpression, SchemaExpression>();
    const cut = (expression: SchemaExpression): SchemaExpression => {
      if (expression instanceof Schema || expression === ANYTHING) return expression;
      let result = known.get(expression);
      if (result) return result;
      const { join, parts } = expression;
      const kept = parts.length > WIDE ? this.keptParts(expression, leading.get(expression) ?? []) : parts;
      const inner = kept.map(cut);
      result = join === 'all' ? allOf(inner) : join === 'any' ? anyOf(inner) : hint(allOf(inner));
      known.set(expression, result);
      return result;
    };
    return cut(this.expression);
  }

  private keptParts(
    group: Exclude<SchemaExpression, Schema>,
    leading: readonly SchemaExpression[],
  ): readonly SchemaExpression[] {
    if (group.join === 'any') return leading.length < group.parts.length ? [...leading, ANYTHING] : group.parts;
    let always = this.alwaysKept.get(group);
    if (!always)
      this.alwaysKept.set(group, (always = group.parts.filter((part) => everyBranchHas(part, constrainsAnyKey))));
    return [...new Set([...always, ...leading])];
  }
}
