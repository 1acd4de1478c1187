// Adds an association to a project file and leaves the rest of its text alone.
import { applyEdits, modify } from 'jsonc-parser';
import { displayUri } from '../../base/uri.js';
import { childPlaces, memberPlace, rootPlace, stepInto, valuePlace, type Place } from '../../syntax/place.js';
import type { Source } from '../../syntax/source.js';
import { lineEnd, lineStart } from '../../syntax/text.js';
import type { ValueNode } from '../../syntax/tree.js';
import { stringAt } from '../../syntax/members.js';
import { folderOf, pathWithin } from '../locations.js';
import { parseProject, syntaxFault } from './read.js';
import { languageOf } from '../../syntax/languages.js';

/** A project file's new text. Without `before`, the file has to be created. */
export interface ProjectEdit {
  readonly uri: string;
  readonly before: string | undefined;
  readonly after: string;
}

interface ProjectEntry {
  readonly files: string;
  readonly schema: string;
}

/** Throws, with the cause, where the file is in no state to be edited. */
export function withAssociation(
  uri: string,
  before: string | undefined,
  fileUri: string,
  location: string,
): ProjectEdit {
  const folder = folderOf(uri);
  const [base, ...fragment] = location.split('#');
  const local = pathWithin(folder, base!);
  const entry = {
    files: `./${pathWithin(folder, fileUri)?.replace(/[*?[\]{}()\\]/g, '\\$&')}`,
    schema: local === undefined ? location : [`./${local}`, ...fragment].join('#'),
  };
  const source = parseProject(uri, before ?? '');
  const fault = source.text.trim() && syntaxFault(source);
  const after = fault
    ? undefined
    : (replaced(source, entry) ?? (languageOf(source).hasBlockStyle ? inYaml : inJson)(source, entry));
  if (after === undefined || syntaxFault(parseProject(uri, after))) {
    throw new Error(`Cannot add to the project file ${displayUri(uri)}: mend it first.`);
  }
  return { uri, before, after };
}

const splice = (text: string, start: number, end: number, inserted: string) =>
  text.slice(0, start) + inserted + text.slice(end);

const rootOf = ({ documents }: Source) => documents.map(rootPlace).find((root) => root !== undefined);

/** The text with a new schema in the entry that is already there for this very file. */
function replaced(source: Source, { files, schema }: ProjectEntry): string | undefined {
  const root = rootOf(source);
  const list = root && stepInto(root, 'schemas');
  const items = list?.node.kind === 'array' ? (childPlaces(list) as Place<ValueNode>[]) : [];
  const item = items.findLast(({ node }) => stringAt(node, 'files') === files && stringAt(node, 'schema'));
  const value = item && stepInto(item, 'schema');
  return value && splice(source.text, value.start, value.end, JSON.stringify(schema));
}

function inJson(source: Source, entry: ProjectEntry): string | undefined {
  const text = source.text.trim() ? source.text : '{}\n';
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length };
  try {
    return applyEdits(text, modify(text, ['schemas', -1], entry, { formattingOptions }));
  } catch {
    return undefined;
  }
}

function inYaml(source: Source, entry: ProjectEntry): string | undefined {
  const { text } = source;
  const eol = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const indentAt = (offset: number) =>
    ' '.repeat(offset - lineStart(text, offset)).slice(text[0] === '\uFEFF' && !lineStart(text, offset) ? 1 : 0);
  const item = (indent: string) =>
    `${eol}${indent}- files: ${JSON.stringify(entry.files)}${eol}${indent}  schema: ${JSON.stringify(entry.schema)}`;
  const below = (offset: number, lines: string) => splice(text, lineEnd(text, offset), lineEnd(text, offset), lines);
  const root = rootOf(source);
  if (!root || isEmpty(root)) return `${text.trim() ? text.trimEnd() + eol : ''}schemas:${item('  ')}${eol}`;
  if (root.node.kind !== 'object') return undefined;
  const property = memberPlace(root, 'schemas');
  const indent = indentAt(root.start);
  if (!property && root.node.flow) return intoFlow(text, root, `schemas: [${JSON.stringify(entry)}]`);
  if (!property) return below(root.end - 1, `${eol}${indent}schemas:${item(`${indent}  `)}`);
  const list = valuePlace(property);
  if (isEmpty(list)) return below(list.start, item(`${indent}  `));
  if (list.node.kind !== 'array') return undefined;
  return list.node.flow ? intoFlow(text, list, JSON.stringify(entry)) : below(list.end - 1, item(indentAt(list.start)));
}

const isEmpty = ({ node }: Place) => node.kind === 'scalar' && node.style === 'empty';

function intoFlow(text: string, collection: Place, written: string): string {
  const last = childPlaces(collection).at(-1);
  const at = last?.end ?? collection.start + 1;
  return splice(text, at, at, last ? `, ${written}` : written);
}
