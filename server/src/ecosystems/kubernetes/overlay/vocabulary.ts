// The language of the overlay: JSON Schema, a few keywords of ours, and shorthands for what it says most often.
import type { RuleName } from '../rules/index.js';
import type { SyntaxName } from '../syntaxes/index.js';

/** What the API server demands of a value, beyond its type. */
export interface Overlay {
  /** Null, `""` and `[]` count as missing, as they do in Go. */
  readonly required?: readonly string[];
  readonly $ref?: string;
  readonly properties?: Readonly<Record<string, Overlay>>;
  readonly additionalProperties?: Overlay;
  readonly items?: Overlay;
  readonly allOf?: readonly Overlay[];
  readonly if?: Overlay;
  readonly then?: Overlay;
  readonly else?: Overlay;
  /** Undefined removes a list that the server publishes and does not enforce. */
  readonly enum?: readonly (string | number | boolean)[] | undefined;
  readonly examples?: readonly string[];
  readonly default?: string | number | boolean;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly maxLength?: number;
  readonly maxItems?: number;
  readonly maxProperties?: number;
  readonly minProperties?: number;
  readonly pattern?: string;
  readonly errorMessage?: string;
  /** The form of a scalar. */
  readonly 'x-syntax'?: SyntaxName;
  /** The form of an object's keys. */
  readonly 'x-key-syntax'?: SyntaxName;
  /** Lists of keys in which a list's items must differ. `key=value` gives a default, and no keys means the item itself. */
  readonly 'x-unique-by'?: readonly (readonly string[])[];
  /** At most one of these keys may be set. */
  readonly 'x-exclusive'?: readonly string[];
  /** At least one of these keys must be set. */
  readonly 'x-needs-one-of'?: readonly string[];
  /** Keys that must not be set, each with the words that follow "is not allowed". */
  readonly 'x-forbidden'?: Readonly<Record<string, string>>;
  /** Rules in code. */
  readonly 'x-rules'?: readonly RuleName[];
  /** The first and the last minor version in which this subschema holds. */
  readonly 'x-since'?: number;
  readonly 'x-until'?: number;
}

export interface DefinitionOverlay extends Overlay {
  /** Keys that the published definition requires and the server does not. */
  readonly optional?: readonly string[];
}

/** By the last three parts of a definition's name, such as `core.v1.Container`. */
export type Overlays = Readonly<Record<string, DefinitionOverlay>>;

export const inGroup = (groupVersion: string, overlays: Overlays): Overlays =>
  Object.fromEntries(Object.entries(overlays).map(([name, overlay]) => [`${groupVersion}.${name}`, overlay]));

export const is = (syntax: SyntaxName): Overlay => ({ 'x-syntax': syntax });
export const oneOf = (...values: (string | number | boolean)[]): Overlay => ({ enum: values });
export const atLeast = (minimum: number): Overlay => ({ minimum });
export const between = (minimum: number, maximum: number): Overlay => ({ minimum, maximum });
export const listOf = (items: Overlay): Overlay => ({ items });
export const fields = (properties: Record<string, Overlay>): Overlay => ({ properties });
export const needs = (...required: string[]): Overlay => ({ required });
export const rules = (...names: RuleName[]): Overlay => ({ 'x-rules': names });

/** The same overlay for several keys. */
export const each = <T extends DefinitionOverlay>(keys: string, overlay: T): Record<string, T> =>
  Object.fromEntries(keys.split(' ').map((key) => [key, overlay]));

/** An overlay some keys further down, as in `at('template.spec', ...)`. */
export const at = (path: string, overlay: Overlay): Overlay =>
  path.split('.').reduceRight((inner, key) => fields({ [key]: inner }), overlay);

/** Each argument is one list of keys, with spaces between them. */
export const uniqueBy = (...lists: string[]): Overlay => ({ 'x-unique-by': lists.map((keys) => keys.split(' ')) });
export const UNIQUE: Overlay = { 'x-unique-by': [[]] };

export const atMostOne = (...keys: string[]): Overlay => ({ 'x-exclusive': keys });
export const atLeastOne = (...keys: string[]): Overlay => ({ 'x-needs-one-of': keys });
export const exactlyOne = (...keys: string[]): Overlay => ({ ...atMostOne(...keys), ...atLeastOne(...keys) });

export const forbids = (keys: string, reason: string): Overlay => ({
  'x-forbidden': Object.fromEntries(keys.split(' ').map((key) => [key, reason])),
});

/** Applies where a key has one of these values. The empty string among them stands for an absent key. */
export function when(key: string, values: readonly (string | boolean)[], then: Overlay): Overlay {
  // A pattern, since completion would offer the empty string of an `enum`.
  if (values.includes('')) return { if: at(key, { pattern: `^(${values.join('|')})$` }), then };
  return { if: { ...needs(key), ...at(key, oneOf(...values)) }, then };
}

export const whenSet = (key: string, then: Overlay): Overlay => ({ if: needs(key), then });
export const unlessSet = (key: string, otherwise: Overlay): Overlay => ({ if: needs(key), else: otherwise });

/** For a union whose tag says which one of its keys is set, as `{Resource: 'resource', Pods: 'pods'}`. */
export function taggedUnion(tag: string, keyByValue: Record<string, string>): Overlay[] {
  return Object.entries(keyByValue).map(([value, key]) => {
    const others = Object.values(keyByValue).filter((other) => other !== key);
    return when(tag, [value], { ...needs(key), ...forbids(others.join(' '), `when "${tag}" is "${value}"`) });
  });
}

export const NON_NEGATIVE = atLeast(0);
export const PORT = between(1, 65535);
/** 0 is the same as no port. */
export const OPTIONAL_PORT = between(0, 65535);
export const DNS_LABEL = is('dns-label');
export const SUBDOMAIN = is('subdomain');
