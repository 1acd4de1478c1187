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
  /** Chosen from a generic file name alone, so content that plainly does not fit gets a notice and no errors. */
  readonly guessed?: boolean;
  /** What the user should know about the choice. Spans count from the start of the document. */
  readonly notices?: readonly ChoiceNotice[];
  /** What the tools that read the document demand beside these schemas. */
  readonly rules?: readonly ToolRules[];
}

/** The schemas that somebody has named, before words such as `none` are resolved. */
export type SchemaRequest = Omit<SchemaChoice, 'uris'> & { readonly locations: readonly string[] };

export interface ChoiceNotice {
  readonly code: 'unknown-kind' | 'schema-unavailable' | 'catalog-unavailable' | 'project-file';
  readonly message: string;
  readonly span?: Span;
}

/** A schema that a user can pick. */
export interface KnownSchema {
  readonly uri: string;
  readonly name?: string;
  readonly description?: string;
  readonly versions?: Readonly<Record<string, string>>;
  readonly fromCatalog: boolean;
}
