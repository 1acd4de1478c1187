import type { Path } from '../../../syntax/place.js';
import type { Value } from '../../../syntax/value.js';
import type { Schema } from '../../schema.js';
import type { Formula } from '../formula/formula.js';
import type { Translator } from '../formula/translate.js';
import type { NewKeys } from './new-keys.js';
import type { PairRoute, SchemaPair } from './pair.js';

/** How the two sides of a pair differ. */
export type SchemaEditData =
  | { readonly kind: 'key-added' | 'key-removed'; readonly name: string }
  | { readonly kind: 'values-added' | 'values-removed'; readonly values: readonly Value[] }
  | { readonly kind: 'branch-added' | 'branch-removed'; readonly branch: Schema }
  /** A value may match more than one branch of a `oneOf`. */
  | { readonly kind: 'overlap' }
  /** `before` and `after` are the subschemas that have the keyword. The empty keyword stands for the schema `false`. */
  | {
      readonly kind: 'keyword';
      readonly keyword: string;
      readonly entry: string | number | undefined;
      readonly before: Schema | undefined;
      readonly after: Schema | undefined;
    }
  | { readonly kind: 'deprecated'; readonly advice: string | undefined }
  | { readonly kind: 'default'; readonly before: Value | undefined; readonly after: Value | undefined }
  /** Whatever the other edits leave unexplained. */
  | { readonly kind: 'other' };

export type SchemaEdit = SchemaEditData & {
  readonly pair: SchemaPair;
  /** Its place in the new schema: a subschema, and the path from there. */
  readonly schema: Schema;
  readonly path: Path;
  /** The values that it would refuse. Absent where it cannot refuse any. */
  readonly refuses?: (translator: Translator) => Formula;
  /** The values that it would let in. Where the new schema accepts none of them, it is no news. */
  readonly admits?: (translator: Translator) => Formula;
  /** It is of interest only where it breaks, and no closer edit explains that. */
  readonly isLastResort?: boolean;
};

/** What the comparison of one pair reports to. */
export interface PairWalker {
  readonly translator: Translator;
  readonly newKeys: NewKeys;
  add(edit: SchemaEdit): void;
  /** Has an inner pair compared. `context` gives the other old subschemas that may apply there. */
  visit(before: readonly Schema[], after: readonly Schema[], context: () => readonly Schema[], route: PairRoute): void;
}
