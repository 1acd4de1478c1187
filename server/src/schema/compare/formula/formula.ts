// Schemas as logical formulas over JSON values. Unlike a schema, a formula has one spelling in every draft, and it can
// be negated, so that "valid before and invalid now" is a formula too.
import type { Value } from '../../../syntax/value.js';
import type { Draft } from '../../dialect.js';
import type { FormatDefinition } from '../../evaluate/formats.js';
import type { Numeric } from '../../evaluate/numbers.js';
import type { Pattern } from '../../evaluate/patterns.js';

/** In the order in which examples are sought. Integers are the numbers that are multiples of 1. */
export const VALUE_TYPES = ['string', 'number', 'boolean', 'null', 'object', 'array'] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

/** A connective or an atom. The formulas that it is made of are in `parts`. */
export type Operator =
  | { readonly op: 'and' }
  | { readonly op: 'or' }
  | { readonly op: 'not' }
  /** At least two of the parts hold. */
  | { readonly op: 'several' }
  | { readonly op: 'type'; readonly types: readonly ValueType[] }
  /** The value is one of these scalars, which are kept by their `valueKey`. */
  | { readonly op: 'scalars'; readonly values: ReadonlyMap<string, Value> }
  | { readonly op: 'bound'; readonly limit: Numeric; readonly upper: boolean; readonly exclusive: boolean }
  | { readonly op: 'multiple'; readonly divisor: Numeric }
  | { readonly op: 'size'; readonly limit: number; readonly upper: boolean }
  | { readonly op: 'pattern'; readonly pattern: Pattern }
  | { readonly op: 'format'; readonly name: string; readonly format: FormatDefinition; readonly draft: Draft }
  /** Each member whose key satisfies the first part has a value that satisfies the second. `name` is the only such key. */
  | { readonly op: 'members'; readonly name: string | undefined }
  /** Each item from `from` up to, but not including, `to` satisfies the part. */
  | { readonly op: 'items'; readonly from: number; readonly to: number }
  /** At least this many items satisfy the part. */
  | { readonly op: 'contains'; readonly least: number }
  | { readonly op: 'unique' }
  /** A test whose meaning is not known. It can only be found equal to itself. */
  | { readonly op: 'opaque'; readonly reason: string };

export type Formula = Operator & {
  /** Formulas with the same id hold for the same values. */
  id: number;
  /** The same for formulas that differ at most in their parts. */
  readonly label: number;
  /** Recursive schemas make circles here, but only through `members`, `items`, `contains` and `opaque`. */
  readonly parts: Formula[];
  /** Where it is set, the formula holds for all values of other types. */
  readonly appliesTo: ValueType | undefined;
};

export type FormulaOf<Op extends Formula['op']> = Extract<Formula, { op: Op }>;
