import type { TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import type { FormattingOptions, Position, Range } from 'vscode-languageserver-types';
import { BadParams } from './router.js';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The value at a path of keys, or undefined where any step is missing. */
export function at(value: unknown, ...path: string[]): unknown {
  for (const key of path) value = isRecord(value) ? value[key] : undefined;
  return value;
}

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The strings in a value that is one, or a list of them at any depth. */
export const stringsIn = (value: unknown): string[] => [value].flat(2).filter((each) => typeof each === 'string');

/** JSON-RPC libraries wrap a lone string or list in a list of arguments; hand-written clients do not. */
export const loneArgument = (params: unknown): unknown => (Array.isArray(params) ? params[0] : params);

export function stringOf(value: unknown, name: string): string {
  if (typeof value !== 'string') throw new BadParams(`${name} must be a string.`);
  return value;
}

export const uriOf = (params: unknown): string => stringOf(at(params, 'textDocument', 'uri'), 'textDocument.uri');

/** The document of a custom request: a bare URI, `{uri}` or `{textDocument: {uri}}`. */
export function namedUri(params: unknown): string {
  const argument = loneArgument(params);
  return stringOf(at(argument, 'textDocument', 'uri') ?? at(argument, 'uri') ?? argument, 'The document URI');
}

export function positionFrom(value: unknown): Position {
  const [line, character] = [at(value, 'line'), at(value, 'character')];
  if (typeof line !== 'number' || typeof character !== 'number') {
    throw new BadParams('A position must have the numbers line and character.');
  }
  return { line: Math.max(0, Math.trunc(line)), character: Math.max(0, Math.trunc(character)) };
}

export const positionOf = (params: unknown): Position => positionFrom(at(params, 'position'));

export function rangeOf(params: unknown): Range {
  const [start, end] = [positionFrom(at(params, 'range', 'start')), positionFrom(at(params, 'range', 'end'))];
  return (end.line - start.line || end.character - start.character) < 0 ? { start: end, end: start } : { start, end };
}

const MAX_TAB_SIZE = 32;

export function formattingOf(params: unknown): FormattingOptions {
  const options = at(params, 'options');
  const size = at(options, 'tabSize');
  return {
    ...(isRecord(options) ? (options as Partial<FormattingOptions>) : {}),
    tabSize: typeof size === 'number' && size >= 1 ? Math.min(Math.trunc(size), MAX_TAB_SIZE) : 2,
    insertSpaces: at(options, 'insertSpaces') !== false,
  };
}

export function versionOf(params: unknown): number | undefined {
  const version = at(params, 'textDocument', 'version');
  return typeof version === 'number' ? version : undefined;
}

export function changesOf(params: unknown): TextDocumentContentChangeEvent[] {
  const changes = at(params, 'contentChanges');
  if (!Array.isArray(changes)) throw new BadParams('contentChanges must be a list.');
  return changes.map((change) => {
    const text = stringOf(at(change, 'text'), 'The text of a change');
    return at(change, 'range') ? { range: rangeOf(change), text } : { text };
  });
}
