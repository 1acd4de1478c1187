// What the evaluator says about one node under one subschema. It holds no positions, so it survives edits elsewhere.
import type { PropertyNode, ResolvedNode } from '../../syntax/tree.js';
import type { Value } from '../../syntax/value.js';
import type { KeywordFailure } from './keywords/vendor.js';
import type { Numeric } from './numbers.js';
import type { Schema } from '../schema.js';

export interface Outcome {
  readonly valid: boolean;
  /** It holds only by assuming the best of something unknown, such as an opaque value. */
  readonly unsure: boolean;
  /** Why it is invalid, and notices, which a valid outcome may have too. */
  readonly details: readonly Detail[];
}

export const PASS: Outcome = { valid: true, unsure: false, details: [] };
export const UNSURE: Outcome = { valid: true, unsure: true, details: [] };
/** Invalid, from the quick path that does not say why. */
export const REJECTED: Outcome = { valid: false, unsure: false, details: [] };

export interface Branch {
  readonly schema: Schema;
  readonly outcome: Outcome;
}

/** A key of the object under evaluation. `index` counts among `membersOf`. */
export interface AtMember {
  readonly member: PropertyNode;
  readonly index: number;
}

/** The node itself breaks a keyword. */
export type Violation =
  | { readonly kind: 'never' }
  | { readonly kind: 'type'; readonly types: readonly string[] }
  | { readonly kind: 'values'; readonly values: readonly Value[] }
  | { readonly kind: 'bound'; readonly limit: Numeric; readonly exclusive: boolean; readonly upper: boolean }
  | { readonly kind: 'multiple'; readonly divisor: Numeric }
  | { readonly kind: 'size'; readonly limit: number; readonly upper: boolean; readonly actual: number }
  | { readonly kind: 'pattern'; readonly pattern: string }
  | { readonly kind: 'format'; readonly format: string }
  | { readonly kind: 'repeat'; readonly first: number; readonly index: number }
  | { readonly kind: 'contains'; readonly limit: number; readonly upper: boolean; readonly actual: number }
  | { readonly kind: 'excluded' }
  | { readonly kind: 'ambiguous'; readonly matches: readonly Schema[] };

/** Reported whatever the verdict. A `schema-error` is a fault of the schema, not of the document. */
export type Notice =
  | { readonly kind: 'deprecated' }
  | ({ readonly kind: 'undeclared'; readonly closed: boolean } & AtMember)
  | {
      readonly kind: 'schema-error';
      readonly code: 'broken-reference' | 'schema-unavailable' | 'unusable-pattern';
      readonly message: string;
    };

export type DetailData =
  | Violation
  | Notice
  | { readonly kind: 'vendor'; readonly failure: KeywordFailure }
  /** `because` is the key that demands them. */
  | { readonly kind: 'missing'; readonly names: readonly string[]; readonly because?: string }
  | ({ readonly kind: 'forbidden-key' } & AtMember)
  | ({ readonly kind: 'key'; readonly key: ResolvedNode; readonly outcome: Outcome } & AtMember)
  | {
      readonly kind: 'child';
      readonly step: string | number;
      readonly index: number;
      readonly node: ResolvedNode;
      readonly outcome: Outcome;
    }
  /** Another subschema on the same node, as through `$ref`, `allOf` or `then`. */
  | { readonly kind: 'nested'; readonly outcome: Outcome }
  | { readonly kind: 'no-branch'; readonly branches: readonly Branch[] };

/** The keyword that a detail comes from. */
export interface Rule {
  readonly schema: Schema;
  readonly keyword: string;
}

export type Detail = DetailData & Rule;
