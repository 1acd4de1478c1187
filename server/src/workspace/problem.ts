import type { Schema } from '../schema/schema.js';
import type { Place } from '../syntax/place.js';
import type { Edit, Span } from '../syntax/source.js';
import type { PropertyNode, ValueNode } from '../syntax/tree.js';
import type { Value } from '../syntax/value.js';
import type { Code } from '../base/codes.js';

/** One mistake, placed and worded. */
export interface Problem extends Span {
  readonly code: Code;
  readonly message: string;
  /** Other places in this file. */
  readonly related?: readonly (Span & { readonly message: string })[];
  /** The keyword that was broken. */
  readonly rule?: { readonly schema: Schema; readonly keyword: string };
  /** Ways to mend it, best first. */
  readonly remedies?: readonly FixIntent[];
  /** For a typing mistake, the problems that it is reported in place of. Its repair is sought from the first. */
  readonly symptoms?: readonly Problem[];
}

/** What a quick fix should do. `features/fixes` turns it into text in the file's own language and style. */
export type FixIntent =
  | { readonly kind: 'rename-key'; readonly property: Place<PropertyNode>; readonly name: string }
  | { readonly kind: 'remove-key'; readonly property: Place<PropertyNode> }
  | { readonly kind: 'remove-item'; readonly item: Place<ValueNode> }
  | { readonly kind: 'replace-value'; readonly place: Place<ValueNode>; readonly value: Value }
  | { readonly kind: 'add-keys'; readonly object: Place<ValueNode>; readonly names: readonly string[] }
  | { readonly kind: 'quote' | 'unquote' | 'wrap-in-list'; readonly place: Place<ValueNode> }
  /** Stop applying the guessed schema to this file. */
  | { readonly kind: 'turn-off-schema' }
  /** Undoes a typing mistake. `features/repair` finds these. */
  | {
      readonly kind: 'repair';
      readonly title: string;
      readonly edits: readonly Edit[];
      readonly confidence: 'certain' | 'likely' | 'possible';
    }
  /** `edits` runs only when fixes are asked for. */
  | { readonly kind: 'edit'; readonly title: string; readonly edits: () => readonly Edit[] };
