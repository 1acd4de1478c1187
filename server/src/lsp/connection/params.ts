// The library types the parameters of standard messages but does not check them. This does, before any handler runs.
import type { Color, FormattingOptions, Position, Range } from 'vscode-languageserver-types';
import { at, isRecord, listOf, stringsIn } from '../untyped.js';
import { InvalidParams } from './errors.js';

const MAX_TAB_SIZE = 32;

export function requireString(value: unknown, name: string): string {
  if (typeof value !== 'string') throw new InvalidParams(`${name} must be a string.`);
  return value;
}

export function requirePosition(value: unknown): Position {
  const [line, character] = [at(value, 'line'), at(value, 'character')];
  if (typeof line !== 'number' || typeof character !== 'number') {
    throw new InvalidParams('A position must have the numbers line and character.');
  }
  return { line: Math.max(0, Math.trunc(line)), character: Math.max(0, Math.trunc(character)) };
}

/** JSON-RPC libraries wrap a lone string or list in a list of arguments; hand-written clients do not. */
export const loneArgument = (params: unknown): unknown => (Array.isArray(params) ? params[0] : params);

/** The document of a custom request: a bare URI, `{uri}` or `{textDocument: {uri}}`. */
export function requireDocumentUri(params: unknown): string {
  const argument = loneArgument(params);
  return requireString(at(argument, 'textDocument', 'uri') ?? at(argument, 'uri') ?? argument, 'The document URI');
}

const record = (value: unknown) => (isRecord(value) ? value : {});

function textDocument(value: unknown) {
  const { uri, version } = record(value);
  return { uri: requireString(uri, 'textDocument.uri'), version: typeof version === 'number' ? version : undefined };
}

const openedDocument = (value: unknown) => ({
  ...textDocument(value),
  text: requireString(at(value, 'text'), 'textDocument.text'),
  languageId: stringsIn(at(value, 'languageId'))[0] ?? '',
});

function range(value: unknown): Range {
  const [start, end] = [requirePosition(at(value, 'start')), requirePosition(at(value, 'end'))];
  const isReversed = (end.line - start.line || end.character - start.character) < 0;
  return isReversed ? { start: end, end: start } : { start, end };
}

function contentChanges(value: unknown) {
  if (!Array.isArray(value)) throw new InvalidParams('contentChanges must be a list.');
  return value.map((change) => {
    const text = requireString(at(change, 'text'), 'The text of a change');
    return at(change, 'range') ? { range: range(at(change, 'range')), text } : { text };
  });
}

function options(value: unknown): FormattingOptions {
  const size = at(value, 'tabSize');
  return {
    ...(record(value) as Partial<FormattingOptions>),
    tabSize: typeof size === 'number' && size >= 1 ? Math.min(Math.trunc(size), MAX_TAB_SIZE) : 2,
    insertSpaces: at(value, 'insertSpaces') !== false,
  };
}

function color(value: unknown): Color {
  const channel = (name: string) => {
    const level = at(value, name);
    if (typeof level !== 'number') throw new InvalidParams(`color.${name} must be a number.`);
    return Math.min(1, Math.max(0, level));
  };
  return { red: channel('red'), green: channel('green'), blue: channel('blue'), alpha: channel('alpha') };
}

type FieldReaders = Readonly<Record<string, (value: unknown, name: string) => unknown>>;

const AT_POSITION = { textDocument, position: requirePosition };

/** The fields that handlers rely on. Any other `textDocument/` message needs only its document. */
const FIELDS = new Map<string, FieldReaders>([
  ['initialize', { capabilities: record }],
  ['workspace/didChangeConfiguration', {}],
  ['workspace/didChangeWorkspaceFolders', {}],
  ['workspace/didChangeWatchedFiles', { changes: (value) => listOf(value).filter((each) => hasUri(each)) }],
  ['workspace/executeCommand', { command: requireString, arguments: listOf }],
  ['textDocument/didOpen', { textDocument: openedDocument }],
  ['textDocument/didChange', { textDocument, contentChanges }],
  ['textDocument/completion', AT_POSITION],
  ['textDocument/hover', AT_POSITION],
  ['textDocument/definition', AT_POSITION],
  ['textDocument/references', { ...AT_POSITION, context: record }],
  ['textDocument/documentHighlight', AT_POSITION],
  ['textDocument/prepareRename', AT_POSITION],
  ['textDocument/rename', { ...AT_POSITION, newName: requireString }],
  ['textDocument/codeAction', { textDocument, range, context: record }],
  ['textDocument/colorPresentation', { textDocument, color, range }],
  ['textDocument/selectionRange', { textDocument, positions: (value) => listOf(value).map(requirePosition) }],
  ['textDocument/formatting', { textDocument, options }],
  ['textDocument/rangeFormatting', { textDocument, range, options }],
  ['textDocument/onTypeFormatting', { ...AT_POSITION, ch: requireString, options }],
]);

const hasUri = (value: unknown) => typeof at(value, 'uri') === 'string';

/** The parameters with each known field checked and brought into range. Those of custom messages pass as they are. */
export function checkParams(method: string, params: unknown): unknown {
  const readers = FIELDS.get(method) ?? (method.startsWith('textDocument/') ? { textDocument } : undefined);
  if (!readers) return params;
  const checked = { ...record(params) };
  for (const [name, read] of Object.entries(readers)) checked[name] = read(checked[name], name);
  return checked;
}
