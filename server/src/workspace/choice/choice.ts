import type { Span } from '../../syntax/source.js';
import type { ToolRules } from '../tool-rules.js';

/** What gave a document its schema, highest rank first. */
export type Origin =
  | 'override'
  | 'modeline'
  | 'schema-key'
  | 'provider'
  | 'project'
  | 'settings'
  | 'peer-settings'
  | 'extension'
  | 'neighbour'
  | 'content'
  | 'catalog';

export interface SchemaChoice {
  /** Absolute URIs, with optional fragments. All of them apply. Empty where the choice is "none". */
  readonly uris: readonly string[];
  readonly origin: Origin;
  /** For people, such as `the catalog lists it for "package.json"`. */
  readonly reason: string;
  /** A short name for people, where the source knows one. */
  readonly name?: string;
  /** The text that names the schema, from the start of its document. Trouble with the schema is reported there. */
  readonly span?: Span;
  /** Chosen by a name that another tool's file may have too, so content that plainly does not fit gets no errors. */
  readonly byName?: boolean;
  /** That name is a common word or is contested, so the content has to fit better. */
  readonly guessed?: boolean;
  /** The other catalog entries that match the name. The one that fits the content best applies. */
  readonly rivals?: readonly SchemaChoice[];
  /** Nobody has asked for this schema, so it is no failure if it cannot be had. */
  readonly optional?: boolean;
  /** What the user should know about the choice. Spans count from the start of the document. */
  readonly notices?: readonly ChoiceNotice[];
  /** What the tools that read the document demand beside these schemas. */
  readonly rules?: readonly ToolRules[];
}

/** The schemas that somebody has named, before words such as `none` are resolved. */
export type SchemaRequest = Omit<SchemaChoice, 'uris'> & { readonly locations: readonly string[] };

export interface ChoiceNotice {
  readonly code:
    | 'unknown-kind'
    | 'unserved-kind'
    | 'schema-unavailable'
    | 'schema-not-installed'
    | 'catalog-unavailable'
    | 'project-file';
  readonly message: string;
  readonly span?: Span;
  /** Offered as a quick fix for the value in the span. */
  readonly replacement?: string;
}

/** A schema that a user can pick. */
export interface KnownSchema {
  readonly uri: string;
  readonly name?: string;
  readonly description?: string;
  readonly versions?: Readonly<Record<string, string>>;
  readonly fromCatalog: boolean;
}
