// Keywords that apply to a value of any type.
import type { OpaqueNode, ResolvedNode } from '../../../syntax/tree.js';
import { isValueList, isValueMap, type Value } from '../../../syntax/value.js';
import { equalsValue } from '../equality.js';
import type { Check, Checks } from '../evaluation.js';
import { isWhole, numericOf } from '../numbers.js';
import type { Schema } from '../../schema.js';

export const TYPES = ['string', 'number', 'integer', 'boolean', 'object', 'array', 'null'] as const;
export type Type = (typeof TYPES)[number];

/** The JSON type, with `number` for all numbers. */
export function typeOf(node: ResolvedNode): string {
  if (node.kind !== 'scalar') return node.kind;
  return node.value === null ? 'null' : typeof node.value;
}

export function typeOfValue(value: Value): string {
  if (value === null) return 'null';
  if (typeof value !== 'object') return typeof value;
  return isValueList(value) ? 'array' : isValueMap(value) ? 'object' : 'number';
}

/** The types that a subschema's own `type` allows, or undefined for any. */
export function typesOf(schema: Schema): readonly string[] | undefined {
  const type = schema.active('type');
  const written = isValueList(type) ? type : [type];
  const known = written.length > 0 && written.every((type) => TYPES.includes(type as Type));
  const declared = known ? (written as string[]) : undefined;
  return schema.dialect.types && !schema.hidesSiblings ? schema.dialect.types(schema.keywords, declared) : declared;
}

/** The values that a subschema's own `const` or `enum` allows, or undefined for any. */
export function valuesOf(schema: Schema): readonly Value[] | undefined {
  const [constant, values] = [schema.active('const'), schema.active('enum')];
  return constant !== undefined ? [constant] : isValueList(values) ? values : undefined;
}

export const isDeprecated = ({ keywords }: Schema): boolean =>
  keywords.deprecated === true || typeof keywords.deprecationMessage === 'string';

export function valueChecks(schema: Schema): Checks {
  const [constant, values] = [schema.active('const'), schema.active('enum')];
  return [
    constant === undefined ? undefined : valuesCheck(schema, 'const', [constant]),
    isValueList(values) ? valuesCheck(schema, 'enum', values) : undefined,
    isDeprecated(schema) ? (_, evaluation) => evaluation.notice('deprecated', { kind: 'deprecated' }) : undefined,
  ];
}

/** A subschema's `type`. It settles most evaluations, so it is tested apart from the other keywords. */
export class TypeRule {
  private readonly allowed: Readonly<Record<Type, boolean>>;

  constructor(
    readonly types: readonly string[],
    private readonly countsSpelling: boolean,
  ) {
    this.allowed = Object.fromEntries(TYPES.map((type) => [type, types.includes(type)])) as Record<Type, boolean>;
  }

  static of(schema: Schema): TypeRule | undefined {
    const types = typesOf(schema);
    return types && new TypeRule(types, schema.dialect.draft === 4);
  }

  allows(node: Exclude<ResolvedNode, OpaqueNode>): boolean {
    const { allowed } = this;
    if (node.kind !== 'scalar') return node.kind === 'object' ? allowed.object : allowed.array;
    const { value } = node;
    if (typeof value === 'string') return allowed.string;
    if (typeof value !== 'number') return value === null ? allowed.null : allowed.boolean;
    return allowed.number || (allowed.integer && isWhole(numericOf(node)) && !(this.countsSpelling && node.float));
  }
}

function valuesCheck(schema: Schema, keyword: string, values: readonly Value[]): Check {
  const simple = new Set<Value>(values.filter((value) => typeof value !== 'object' || value === null));
  const compound = values.filter((value) => !simple.has(value));
  const anyCase = schema.dialect.ignoresCase?.(schema.keywords)
    ? new Set(values.flatMap((value) => (typeof value === 'string' ? value.toLowerCase() : [])))
    : undefined;
  return (node, evaluation) => {
    if (node.kind === 'scalar' && node.exact === undefined && simple.has(node.value)) return;
    if (anyCase && node.kind === 'scalar' && typeof node.value === 'string' && anyCase.has(node.value.toLowerCase()))
      return;
    const candidates = node.kind === 'scalar' && node.exact !== undefined ? values : compound;
    if (!candidates.length) return evaluation.fail(keyword, { kind: 'values', values });
    const results = candidates.map((value) => equalsValue(node, value));
    if (results.includes(true)) return;
    if (results.includes(undefined)) evaluation.markUnsure();
    else evaluation.fail(keyword, { kind: 'values', values });
  };
}
