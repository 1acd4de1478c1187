// Keys and values for a document that has no schema.
import { CompletionItemKind } from 'vscode-languageserver-types';
import type { Schema } from '../../schema/schema.js';
import type { CursorPathStep } from '../../syntax/cursor/cursor-path.js';
import type {
  Cursor,
  InsertionPoint,
  KeyInsertionPoint,
  ValueInsertionPoint,
} from '../../syntax/cursor/insertion-point.js';
import { membersOf } from '../../syntax/members.js';
import type { ScalarValue } from '../../syntax/tree.js';
import { Blank } from '../../syntax/write/value-template.js';
import { STARTER_URI } from '../../workspace/loading/bundled.js';
import type { FileContext } from '../context.js';
import { removeExistingKeys } from './keys.js';
import { valuesAtSamePlace } from './siblings.js';
import { inOrder, RANK, type CompletionContext, type Suggestion } from './suggestion.js';
import { filterTextOf, valueLabel } from './values.js';

/** A longer text is prose rather than a value to pick. */
const MAX_VALUE_LENGTH = 200;

const isFirstKey = ({ kind, cursorPath }: InsertionPoint): boolean =>
  kind === 'key' &&
  cursorPath.length === 1 &&
  cursorPath[0]!.node.children.length === (cursorPath[0]!.index < 0 ? 0 : 1);

/** For an empty document, the keys that would give it a schema. */
export async function starterFor(file: FileContext, { insertionPoints }: Cursor): Promise<Schema | undefined> {
  return insertionPoints.some(isFirstKey) ? file.workspace.registry.load(STARTER_URI) : undefined;
}

export const schemalessSuggestions = ({ insertionPoints }: Cursor, context: CompletionContext): Suggestion[] =>
  insertionPoints
    .filter(({ addsDash, opensBlock }) => !addsDash && !opensBlock)
    .flatMap((point) => (point.kind === 'key' ? schemalessKeys(point, context) : schemalessValues(point, context)));

const isInList = ({ node }: CursorPathStep): boolean => node.kind === 'array';

/** At the top of the document `$schema`, and elsewhere the keys of similar objects. */
function schemalessKeys(point: KeyInsertionPoint, { shortlist }: CompletionContext): Suggestion[] {
  const path = point.cursorPath.slice(0, -1);
  const keysWhere = (varies: Parameters<typeof valuesAtSamePlace>[1]) =>
    valuesAtSamePlace(path, varies).flatMap((node) => (node.kind === 'object' ? membersOf(node) : []));
  // The items of a list are surely alike. The values of an object may be, the more so if the path goes on in them.
  const similar = [isInList, (_: CursorPathStep, isLast: boolean) => !isLast, () => true].map(keysWhere);
  const names = new Set(similar.find(({ length }) => length)?.flatMap(({ name }) => name || []));
  if (!path.length && (shortlist.typed.startsWith('$') || isFirstKey(point))) names.add('$schema');
  if (names.size) removeExistingKeys(names, point);
  return shortlist.of([...names], String).map((name) => ({
    label: name,
    kind: CompletionItemKind.Property,
    sortText: RANK.usual + name,
    write: (writer) => point.write(writer, [[name, new Blank(name === '$schema' ? '' : undefined)]]),
  }));
}

/** The scalars that the same key has in similar objects. */
function schemalessValues(point: ValueInsertionPoint, { shortlist }: CompletionContext): Suggestion[] {
  const keyStep = point.cursorPath.findLast((step) => !isInList(step));
  const nodes = keyStep ? valuesAtSamePlace(point.cursorPath, (step, isLast) => !isLast && step !== keyStep) : [];
  const values = nodes.flatMap((node): ScalarValue | ScalarValue[] => {
    if (node.kind !== 'scalar' || node.length > MAX_VALUE_LENGTH || node.exact !== undefined) return [];
    return node.value === null || node.value === '' ? [] : typeof node.value === 'boolean' ? [true, false] : node.value;
  });
  return shortlist.of([...new Set(values)], filterTextOf).map((value, index) => ({
    label: valueLabel(value),
    word: filterTextOf(value),
    kind: CompletionItemKind.Value,
    sortText: inOrder(RANK.usual, index),
    write: (writer) => point.write(writer, value),
  }));
}
