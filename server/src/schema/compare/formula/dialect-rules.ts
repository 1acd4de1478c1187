// What a dialect adds to the standard. Most of it is code, which can only be an opaque test.
import { isValueMap, type Value } from '../../../syntax/value.js';
import { KEYWORDS } from '../../dialect.js';
import { namesIn } from '../../evaluate/keywords/objects.js';
import type { Schema } from '../../schema.js';
import type { Formula } from './formula.js';
import type { Formulas } from './formulas.js';
import { valueKey } from './value-key.js';

const NODE_KINDS = ['scalar', 'object', 'array'] as const;

/** Keywords that see the keys which they name, with their defaults filled in, and keywords that see all keys. */
const READING_NAMED_KEYS = ['allOf', 'anyOf', 'oneOf', 'not'];
const READING_ALL_KEYS = ['enum', 'minProperties', 'maxProperties'];

/** The dialect's own keywords in a subschema, and the defaults that its standard keywords depend on. */
export function dialectFormulas(schema: Schema, formulas: Formulas): [keyword: string, Formula][] {
  const { dialect, keywords } = schema;
  if (schema.hidesSiblings || !(dialect.keywords || dialect.fillsDefaults)) return [];
  const defaultsNamedIn = (text: string | undefined) => {
    const all = dialect.fillsDefaults ? defaultsIn(schema.raw) : [];
    return all
      .filter(([name]) => text?.includes(name) ?? true)
      .map(valueKey)
      .sort()
      .join();
  };
  const found: [string, Formula][] = [];
  for (const [keyword, compile] of Object.entries(dialect.keywords ?? {})) {
    const value = keywords[keyword];
    if (value === undefined || !NODE_KINDS.some((kind) => compile(value, schema, kind))) continue;
    // A check may read the other extensions beside it.
    const extensions = valueKey(Object.fromEntries(Object.entries(keywords).filter(([name]) => !KEYWORDS.has(name))));
    const identity = `${keyword} ${extensions} ${defaultsNamedIn(extensions)}`;
    found.push([keyword, formulas.opaque(identity, `what "${keyword}" refuses cannot be compared`)]);
  }
  for (const keyword of [...READING_NAMED_KEYS, ...READING_ALL_KEYS].filter((each) => keywords[each] !== undefined)) {
    // The test is there even with no defaults, so that removing the last one is a change too.
    if (!dialect.fillsDefaults || !(keywords.properties ?? keywords.items ?? keywords.additionalProperties)) break;
    const defaults = defaultsNamedIn(READING_ALL_KEYS.includes(keyword) ? undefined : valueKey(keywords[keyword]));
    found.push(['default', formulas.opaque(`defaults ${defaults}`, `"${keyword}" sees the defaults`)]);
  }
  if (dialect.fillsDefaults && dialect.coerce?.(schema)) {
    // Flags where the conversion starts can change what it does, such as whether it drops a part of the document.
    const flags = Object.keys(keywords).filter((name) => !KEYWORDS.has(name) && keywords[name] === true);
    const reason = 'it depends on what the tool does to a document before it checks it';
    found.push(['default', formulas.opaque(`flags ${flags.sort().join()}`, reason)]);
  }
  return found;
}

/** The formula itself, unless the dialect converts values or respells keys here in a way that only its code knows. */
export function withConversions(schema: Schema, formula: Formula, formulas: Formulas): Formula {
  const { coerce, fillsDefaults, ignoresCase, keyAliases } = schema.dialect;
  const converts = (!fillsDefaults && coerce?.(schema)) || ignoresCase?.(schema.keywords) || keyAliases?.(schema);
  if (!converts) return formula;
  return formulas.opaque(`converted ${valueKey(schema.raw)}`, 'the tool converts the value before it is checked', [
    formula,
  ]);
}

/** Whether the key cannot be missing, because the dialect fills in its default. */
export const isFilledIn = (owner: Schema, name: string): boolean => hasFilledDefault(owner.child('properties', name));

export const hasFilledDefault = (schema: Schema | undefined): boolean =>
  schema?.dialect.fillsDefaults === true && (schema.keywords.default ?? null) !== null;

/** Whether a member whose value is null never reaches its subschema. */
export function skipsNull(owner: Schema, name?: string): boolean {
  if (!owner.dialect.fillsDefaults) return owner.dialect.ignoresNull === true;
  return name === undefined || isFilledIn(owner, name) || !namesIn(owner.keywords.required).includes(name);
}

/** Each key with a default, at any depth. */
function defaultsIn(raw: Value | undefined): [name: string, value: Value][] {
  if (!isValueMap(raw)) return [];
  const named = Object.entries(isValueMap(raw.properties) ? raw.properties : {});
  const own = named.flatMap(([name, each]): [string, Value][] =>
    isValueMap(each) && each.default !== undefined ? [[name, each.default]] : [],
  );
  return [...own, ...[...named.map(([, each]) => each), raw.items, raw.additionalProperties].flatMap(defaultsIn)];
}
