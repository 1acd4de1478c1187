// What changed between two versions of a schema, and whether that breaks any document.
import type { Range } from 'vscode-languageserver-types';
import { compareSchemas } from '../../schema/compare/compare.js';
import type { SchemaEdit } from '../../schema/compare/edits/edit.js';
import type { DiffVerdict, JudgedEdit } from '../../schema/compare/judge.js';
import type { Schema } from '../../schema/schema.js';
import type { Path } from '../../syntax/place.js';
import type { Value } from '../../syntax/value.js';
import { quote } from '../diagnostics/message-text.js';
import { writtenLocation } from '../schema-location.js';
import { describeEdit, documentPath } from './describe-edit.js';
import { pairSchemas, type SchemaVersion } from './schemas.js';

export interface DiffOptions {
  /** Counts it as a break where a new optional key refuses documents that already used that key in another way. */
  readonly strict?: boolean;
  /** Also compares each of the schema's `$defs` by its name, for a file that other schemas take them from. */
  readonly definitions?: boolean;
}

/** The gravest first. A `note` is what `strict` makes a `break`. */
export const CHANGE_KINDS = ['break', 'undecided', 'note', 'addition', 'relaxation', 'deprecation', 'default'] as const;

export interface SchemaChange {
  readonly kind: (typeof CHANGE_KINDS)[number];
  /** Whole sentences. */
  readonly message: string;
  /** The place in a document, such as `jobs.*.steps[]`. Empty for the document as a whole. */
  readonly path: string;
  /** Where it is written in the new schema, or in a file that the new schema refers to. */
  readonly uri: string;
  readonly range: Range;
  /** Which schema it is in, where a file holds several, such as the versions of a CRD. */
  readonly schema?: string;
  /** For a break or a note: a document that the old schema accepts and the new one refuses. */
  readonly example?: Value;
}

export interface SchemaDiff {
  /** `compatible` is proven, and `breaking` has an example. */
  readonly verdict: DiffVerdict;
  /** By kind, and then by place. */
  readonly changes: readonly SchemaChange[];
}

/**
 * Rejects with a `Refusal` where one of the schemas will not load.
 * @param pause is called between stretches of work, and may reject to cancel it
 */
export async function diffSchemas(
  old: SchemaVersion,
  current: SchemaVersion,
  { strict = false, definitions = false }: DiffOptions = {},
  pause = () => current.host.pause(),
): Promise<SchemaDiff> {
  const { versions, added, removed, fileUri, run } = await pairSchemas(old, current, definitions);
  const names = new Map(versions.map(({ name, after }) => [after, name]));
  const { verdict, edits } = await compareSchemas(versions, { strict, run, pause });

  const locate = (schema: Schema, path: Path = []) =>
    writtenLocation(current.workspace, schema.file, [...schema.path, ...path]);
  const changes: SchemaChange[] = [];
  for (const judged of edits) {
    const { pair, schema, path } = judged.edit;
    const name = names.get(pair.root.after[0]!);
    changes.push({ ...changeOf(judged), ...(name && { schema: name }), ...(await locate(schema, path)) });
  }
  for (const [name, schema] of added) {
    changes.push({
      kind: 'addition',
      message: `The schema ${quote(name)} was added.`,
      path: '',
      ...(await locate(schema)),
    });
  }
  for (const name of removed) changes.push(removalOf(`The schema ${quote(name)}`, fileUri));
  return { verdict: verdict === 'compatible' && removed.length ? 'undecided' : verdict, changes: inOrder(changes) };
}

const START = { line: 0, character: 0 };
export const FILE_START: Range = { start: START, end: START };

/** With no new schema there is no example, and no proof either. */
export const removalOf = (subject: string, uri: string): SchemaChange => ({
  kind: 'undecided',
  message: `${subject} was removed, so its documents have nothing to be checked against.`,
  path: '',
  uri,
  range: FILE_START,
});

function changeOf(judged: JudgedEdit): Pick<SchemaChange, 'kind' | 'message' | 'path' | 'example'> {
  const { edit, effect } = judged;
  const words = { message: describeEdit(edit, effect), path: documentPath(edit) };
  if (effect === 'harmless') return { kind: harmlessKind(edit), ...words };
  if (effect !== 'undecided') return { kind: effect, ...words, example: judged.example };
  return {
    kind: effect,
    ...words,
    message: `${words.message} Whether that breaks a document is not known: ${judged.doubt}.`,
  };
}

function harmlessKind(edit: SchemaEdit): SchemaChange['kind'] {
  if (edit.kind === 'default') return 'default';
  if (edit.kind === 'deprecated') return 'deprecation';
  return edit.kind.endsWith('-added') ? 'addition' : 'relaxation';
}

function inOrder(changes: readonly SchemaChange[]): SchemaChange[] {
  const distinct = new Map(
    changes.map((each) => [JSON.stringify([each.kind, each.schema, each.message, each.uri, each.range]), each]),
  );
  return [...distinct.values()].sort(
    (a, b) =>
      CHANGE_KINDS.indexOf(a.kind) - CHANGE_KINDS.indexOf(b.kind) ||
      (a.uri === b.uri ? a.range.start.line - b.range.start.line : a.uri < b.uri ? -1 : 1),
  );
}
