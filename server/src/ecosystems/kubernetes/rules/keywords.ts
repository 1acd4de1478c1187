// The keywords that the overlay uses beside the standard ones. `overlay/vocabulary.ts` says what each means.
import type { Code } from '../../../base/codes.js';
import { quote, quoteAll, showValue } from '../../../features/diagnostics/message-text.js';
import type { Dialect } from '../../../schema/dialect.js';
import type { VendorKeyword } from '../../../schema/evaluate/keywords/vendor.js';
import type { Schema } from '../../../schema/schema.js';
import { memberOf, membersOf } from '../../../syntax/members.js';
import { resolve, type ScalarValue } from '../../../syntax/tree.js';
import { isValueList } from '../../../syntax/value.js';
import type { Overlay } from '../overlay/vocabulary.js';
import type { SyntaxName } from '../syntaxes/index.js';
import { checkRepeats, checkSyntax, syntaxMistake } from './checks.js';
import { Field, isPlaceholder, UNKNOWN } from './field.js';
import { RULES } from './index.js';

type FieldCheck = (field: Field) => void;
type ValueOf<K extends keyof Overlay> = NonNullable<Overlay[K]>;

/** Completes what a search for something absent would find, so it proves nothing in an incomplete resource. */
const ABOUT_ABSENCE = new Set(['missing-key', 'unknown-name', 'selector-mismatch']);

/** Also holds a required key against Go's zero values, which the server cannot tell from an absent key. */
const required: VendorKeyword = (names, _schema, kind) => {
  if (kind !== 'object' || !Array.isArray(names)) return undefined;
  return (node, context) => {
    for (const name of names as string[]) {
      const member = node.kind === 'object' ? memberOf(node, name) : undefined;
      const value = member && resolve(member.value);
      const isEmpty =
        value?.kind === 'scalar'
          ? (value.value ?? '') === ''
          : value?.kind === 'array' && !value.children.length && !value.partial;
      if (isEmpty) context.fail({ code: 'missing-key', message: `${quote(name)} cannot be empty.`, path: [name] });
      else if (value?.kind === 'scalar' && isPlaceholder(value.value)) context.unsure();
    }
  };
};

/** Reads the keys that are known, so it also serves an object that a template adds to. */
const keySyntax: VendorKeyword = (name, _schema, kind) => {
  if (kind !== 'object') return undefined;
  return (node, context) => {
    for (const { name: key } of node.kind === 'object' ? membersOf(node) : []) {
      const mistake = syntaxMistake(name as SyntaxName, key);
      if (!mistake || isPlaceholder(key) || key === '$patch') continue;
      context.fail({
        code: mistake.code,
        message: mistake.message,
        path: [key],
        onKey: true,
        replacement: mistake.meant,
      });
    }
  };
};

const INT32_MAX = 2 ** 31 - 1;

function fitsInt32(field: Field): void {
  const { value } = field;
  if (typeof value === 'number' && Math.abs(value) > INT32_MAX) {
    field.fail('out-of-range', `${value} does not fit in 32 bits. The most is ${INT32_MAX}.`);
  }
}

const FORMATS = new Map<unknown, FieldCheck>([
  ['int32', fitsInt32],
  ['byte', (field) => checkSyntax(field, 'base64')],
]);

function uniqueBy(keys: readonly string[], code?: Code): FieldCheck {
  const parts = keys.map((each) => each.split('=') as [key: string, byDefault?: string]);
  const identify = (item: Field) => {
    if (!parts.length) return item.isNonZero ? `the value ${showValue(item.value!)}` : '';
    if (!item.get(parts[0]![0]).isNonZero) return '';
    return parts
      .map(([key, byDefault = '']) => `the ${key} ${showValue(item.get(key).value || byDefault)}`)
      .join(' and ');
  };
  return (list) => checkRepeats(list.items(), identify, parts[0]?.[0], code);
}

const exclusive = (keys: readonly string[]) => (object: Field) => {
  const [first, second] = object.members().filter((member) => keys.includes(member.key) && member.isNonZero);
  second?.failAtKey('exclusive-keys', `${quoteAll([first!.key, second.key])} exclude each other. Remove one of them.`);
};

const needsOneOf = (keys: readonly string[]) => (object: Field) => {
  if (!keys.some((key) => object.get(key).isSet)) object.failAtKey('missing-key', `Add ${quoteAll(keys, 'or')}.`);
};

const forbidden = (key: string, reason: string) => (object: Field) => {
  const field = object.get(key);
  if (field.isNonZero) field.failAtKey('not-allowed', `${quote(key)} is not allowed ${reason}.`);
};

/** An empty string is the same as an absent key, but an item of a list has no such default. */
const isForItems = ({ path }: Schema) => path.at(-1) === 'items' && path.at(-2) !== 'properties';

/** Lets `enum` pass an empty string, which stands for the default, and a placeholder. */
export const passUnsetChoices: Dialect['coerce'] = (schema) => {
  const values = schema.keywords.enum;
  const [first] = isValueList(values) ? values : [];
  if (typeof first !== 'string') return undefined;
  const isUnset = (value: ScalarValue) => (value === '' && !isForItems(schema)) || isPlaceholder(value);
  return (node) => (node.kind === 'scalar' && isUnset(node.value) ? { ...node, value: first } : node);
};

/** @param isIncomplete see `FieldContext` */
export function overlayKeywords(isIncomplete: boolean): Record<string, VendorKeyword> {
  /** Each check is a separate attempt, so that an unknown value ends only the one that reads it. */
  const keyword =
    <T>(
      applies: string | undefined,
      compile: (value: T, schema: Schema) => readonly (FieldCheck | undefined)[],
    ): VendorKeyword =>
    (value, schema, kind) => {
      const checks =
        applies && kind !== applies ? [] : compile(value as T, schema).filter((check) => check !== undefined);
      if (!checks.length) return undefined;
      return (node, context) => {
        const field = new Field(node, {
          isIncomplete,
          fail: (failure) => void (isIncomplete && ABOUT_ABSENCE.has(failure.code) ? 0 : context.fail(failure)),
        });
        for (const check of checks) {
          try {
            check(field);
          } catch (error) {
            if (error !== UNKNOWN) throw error;
            context.unsure();
          }
        }
      };
    };
  return {
    required,
    format: keyword('scalar', (name) => [FORMATS.get(name)]),
    'x-syntax': keyword<SyntaxName>('scalar', (name, schema) => {
      // A quantity cannot even be decoded from an empty string.
      const judgesEmpty = name === 'quantity' || isForItems(schema);
      return [(field) => void ((judgesEmpty || field.value !== '') && checkSyntax(field, name))];
    }),
    'x-key-syntax': keySyntax,
    'x-unique-by': keyword<ValueOf<'x-unique-by'>>('array', (lists) => lists.map((keys) => uniqueBy(keys))),
    // Where the overlay is silent, the server only warns of a repeat.
    'x-kubernetes-list-map-keys': keyword<string[]>('array', (keys, { keywords }) =>
      keywords['x-unique-by'] ? [] : [uniqueBy(keys, 'repeated-list-key')],
    ),
    'x-exclusive': keyword<string[]>('object', (keys) => [exclusive(keys)]),
    'x-needs-one-of': keyword<string[]>('object', (keys) => [needsOneOf(keys)]),
    'x-forbidden': keyword<ValueOf<'x-forbidden'>>('object', (reasons) =>
      Object.entries(reasons).map(([key, reason]) => forbidden(key, reason)),
    ),
    'x-rules': keyword<ValueOf<'x-rules'>>(undefined, (names) => names.map((name) => RULES[name])),
  };
}
