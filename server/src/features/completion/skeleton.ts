// What is written after a key: its only value, its default, its required children, or a tab stop.
import { childExpression } from '../../schema/applicable/applicable.js';
import { valuesOf, type Type } from '../../schema/evaluate/keywords/values.js';
import { requiredKeys } from '../../schema/suggest/keys.js';
import { unfoldUnwritten } from '../../schema/suggest/candidates.js';
import {
  everyBranchHas,
  describingBranches,
  schemasIn,
  type SchemaExpression,
} from '../../schema/applicable/expression.js';
import type { Schema } from '../../schema/schema.js';
import { admitsValue, allowsType, isAnyType, isSmall, namedValues, typesIn } from '../../schema/suggest/values.js';
import type { Run } from '../../schema/evaluate/run.js';
import { UNKNOWN_VALUE } from '../../syntax/tree.js';
import type { Value } from '../../syntax/value.js';
import { Blank, entriesOf, isTemplateList, Suggested, type ValueTemplate } from '../../syntax/write/value-template.js';

const MAX_DEPTH = 5;
/** Required keys past this many in one skeleton get no children of their own. */
const MAX_KEYS = 40;
/** With more listed values than this, assume that more than one is valid. */
const MAX_COMPARED_VALUES = 50;

const PLACEHOLDER_VALUES: Partial<Record<Type, Value>> = { string: '', number: 0, integer: 0, boolean: false };

/** The types that a value is expected to have: many schemas leave out `type` beside `properties` or `items`. */
export function expectedTypes(unfolded: SchemaExpression): Type[] {
  const types = typesIn(unfolded);
  if (!isAnyType(types)) return types.length > 1 ? types.filter((type) => type !== 'null') : types;
  const keywords = schemasIn(unfolded).map((schema) => schema.keywords);
  const implied: Type[] = [];
  if (keywords.some((each) => each.properties ?? each.patternProperties ?? each.required)) implied.push('object');
  if (keywords.some((each) => each.items ?? each.prefixItems)) implied.push('array');
  const namesScalar = keywords.some(
    ({ type, enum: values }) => values ?? (type && type !== 'object' && type !== 'array'),
  );
  return implied.length && !namesScalar ? implied : types;
}

/** A pattern that demands `$` or `{{`. */
const EXPRESSION_PATTERN = /\\\$|\[\$\]|\\\{\\\{/;

/** Many schemas let an expression such as `${{ inputs }}` stand for a collection. That is the rare way to write one. */
function usualTypes(unfolded: SchemaExpression): Type[] {
  const types = expectedTypes(unfolded);
  const others = types.filter((type) => type !== 'string');
  if (types.length !== 2 || !['object', 'array'].includes(others.join())) return types;
  const isNoText = (schema: Schema) =>
    !allowsType(schema, 'string') || EXPRESSION_PATTERN.test(schema.text('pattern') ?? '');
  return everyBranchHas(unfolded, isNoText) ? others : types;
}

export class Skeleton {
  private keys = 0;

  constructor(private readonly run: Run) {}

  /** @param expression the value's subschemas, before references and combinators are expanded */
  value(expression: SchemaExpression, depth = 0): ValueTemplate {
    const unfolded = unfoldUnwritten(expression, this.run);
    const sole = this.soleValue(expression, unfolded);
    if (sole !== undefined) return sole;
    const defaulted = this.defaultOf(expression, unfolded);
    if (defaulted) return defaulted;
    const types = usualTypes(unfolded);
    if (types.length !== 1) return new Blank();
    if (types[0] === 'object') return this.object(unfolded, depth);
    return types[0] === 'array' ? this.array(unfolded, depth) : new Blank(PLACEHOLDER_VALUES[types[0]!]);
  }

  object(unfolded: SchemaExpression, depth = 0): ValueTemplate {
    const required = depth < MAX_DEPTH && this.keys < MAX_KEYS ? [...requiredKeys(unfolded, UNKNOWN_VALUE)] : [];
    const names = required.filter(([, always]) => always).map(([name]) => name);
    this.keys += names.length;
    return names.length ? new Map(names.map((name) => [name, this.child(unfolded, name, depth)])) : new Blank({});
  }

  array(unfolded: SchemaExpression, depth = 0): ValueTemplate {
    const item = depth < MAX_DEPTH ? this.child(unfolded, 0, depth) : undefined;
    return [item instanceof Map ? item : new Blank()];
  }

  child(unfolded: SchemaExpression, step: string | number, depth = 0): ValueTemplate {
    return this.value(describingBranches(childExpression(unfolded, step, this.run)), depth + 1);
  }

  private soleValue(expression: SchemaExpression, unfolded: SchemaExpression): Value | undefined {
    if (!everyBranchHas(unfolded, (schema) => valuesOf(schema) !== undefined)) return undefined;
    const named = namedValues(unfolded);
    if (named.length > MAX_COMPARED_VALUES) return undefined;
    const values = [...new Set(named.map(({ value }) => value))].filter((each) =>
      admitsValue(expression, each, this.run),
    );
    return values.length === 1 ? values[0] : undefined;
  }

  private defaultOf(expression: SchemaExpression, unfolded: SchemaExpression): Suggested | undefined {
    const value = schemasIn(unfolded).find(({ keywords }) => keywords.default !== undefined)?.keywords.default;
    const isEmpty = value === '' || (typeof value === 'object' && !Object.keys(value ?? {}).length);
    return value !== undefined && !isEmpty && isSmall(value) && admitsValue(expression, value, this.run)
      ? new Suggested(value)
      : undefined;
  }
}

/** An empty collection in place of a filled one, for clients that need single-line insert text. */
export function withoutChildren(template: ValueTemplate): ValueTemplate {
  return isTemplateList(template) ? new Blank([]) : entriesOf(template) ? new Blank({}) : template;
}
