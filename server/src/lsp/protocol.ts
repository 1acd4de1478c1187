// Our own additions to LSP, shared with the VS Code extension. docs/editors.md describes them.
import type { SchemaStatus } from '../features/status.js';

export const Method = {
  /** Request: `{textDocument}` gives a `SchemaStatus` for each document that has a schema. */
  schemas: 'schemawise/schemas',
  /** Request: `{textDocument}` gives the `KnownSchema`s that a user can pick for it. */
  knownSchemas: 'schemawise/knownSchemas',
  /** Request: `{textDocument, position, schema}` gives the edit that picks it, or null where a setting can. */
  pickEdit: 'schemawise/pickEdit',
  /** Request: `{textDocument, position?}` gives the reference of that document's schema, as a page of HTML. */
  schemaDocs: 'schemawise/schemaDocs',
  /** With the initialization option `statusNotifications`: the answers to `schemas` may have changed. */
  schemasChanged: 'schemawise/schemasChanged',
  /** From the client: a new `ComplementParams`. The first comes as the initialization option `complement`. */
  complement: 'schemawise/complement',
  /** To the client, once: a problem was left out because the built-in JSON server reports it too. */
  problemsLeftOut: 'schemawise/problemsLeftOut',
  /** Request to the client, with the initialization option `editorFiles`: `{uri}` gives the text, or null. */
  readFile: 'schemawise/readFile',
  /** Likewise: `{uri}` gives `{name, isFolder}` for each entry of a folder. */
  readDirectory: 'schemawise/readDirectory',
  /** Request: `{uri}` gives the text at a URI of `COPY_SCHEME`. */
  readCopy: 'schemawise/readCopy',
} as const;

/** In a browser, the scheme of the read-only copies of remote schemas. */
export const COPY_SCHEME = 'schemawise-copy';

export const Command = {
  openSchema: 'schemawise.openSchema',
  refreshSchemas: 'schemawise.refreshSchemas',
  checkWorkspace: 'schemawise.checkWorkspace',
  applyEdit: 'schemawise.applyEdit',
} as const;

/** What VS Code's built-in JSON server does beside us. */
export interface ComplementParams {
  /** The languages that it serves. */
  readonly languageIds: readonly string[];
  /** Whether it reports problems in them. */
  readonly validates: boolean;
}

export interface WorkspaceCheck {
  readonly files: number;
  readonly withoutSchema: number;
  readonly errors: number;
  readonly warnings: number;
}

/** Of the answers to `schemas`, the one for the document that holds a line. */
export function statusAt(statuses: readonly SchemaStatus[], line: number): SchemaStatus | undefined {
  return statuses.findLast(({ range }) => range.start.line <= line && line <= range.end.line);
}
