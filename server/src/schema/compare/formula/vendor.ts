// The keywords that a dialect adds to the standard ones. Their checks are code, so each is an opaque test.
import { isValueMap, type Value } from '../../../syntax/value.js';
import { KEYWORDS } from '../../dialect.js';
import type { Schema } from '../../schema.js';
import type { Formula } from './formula.js';
import type { Formulas } from './formulas.js';
import { valueKey } from './value-key.js';

const NODE_KINDS = ['scalar', 'object', 'array'] as const;

export function vendorFormulas(schema: Schema, formulas: Formulas): [keyword: string, Formula][] {
  const { dialect, keywords } = schema;
  if (!dialect.keywords || schema.hidesSiblings) return [];
  return Object.entries(dialect.keywords).flatMap(([keyword, compile]): [string, Formula][] => {
    const value = keywords[keyword];
    if (value === undefined || !NODE_KINDS.some((kind) => compile(value, schema, kind))) return [];
    // A check may read the extensions beside it, and the defaults of the keys that they name.
    const extensions = valueKey(Object.fromEntries(Object.entries(keywords).filter(([name]) => !KEYWORDS.has(name))));
    const defaults = defaultsIn(schema.raw).filter(([name]) => extensions.includes(name));
    const identity = `${keyword} ${extensions} ${defaults.map(valueKey).sort().join()}`;
    return [[keyword, formulas.opaque(identity, `what "${keyword}" refuses cannot be compared`)]];
  });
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
