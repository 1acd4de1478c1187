// The cursor in block YAML.
import { childIndexAt, placeAt } from '../place.js';
import type { Document, Source } from '../source.js';
import { columnOf, nextLineOf, readLine, type CursorLine, type NextLine } from './block-line.js';
import {
  childSlot,
  indexBefore,
  isBlock,
  isEmptyBefore,
  isUnderKey,
  itemSlot,
  keyStep,
  slotOfLine,
  type Slot,
} from './block-slot.js';
import { FIRST_ITEM, NEW_KEY, type CursorPath } from './cursor-path.js';
import { mapWritten, type Cursor, type InsertionPoint, type ValueInsertionPoint } from './insertion-point.js';

interface BlockContext {
  readonly text: string;
  readonly line: CursorLine;
  readonly next: NextLine;
  /** Of the word. */
  readonly column: number;
}

const spaces = (count: number): string => ' '.repeat(count);

export function blockCursor(source: Source, document: Document, offset: number): Cursor | undefined {
  const { text } = source;
  const line = readLine(source, offset);
  if (!line) return undefined;
  const { word, key, dashes, lacksSpace } = line;
  const outer = slotOfLine(text, document, line);
  // Where the line fits no collection, aliases and tags can still be offered.
  if (!outer)
    return isInScalar(document, line) ? undefined : { document, ...word, insertionPoints: [], allowsAliases: true };
  const slot = dashes.reduce((parent, dash) => itemSlot(parent, dash, line), outer);
  const column = word.start - line.start + Number(lacksSpace);
  const context = { text, line, next: nextLineOf(source, document, offset), column };
  const insertionPoints = key ? afterKey(context, slot, key) : atStart(context, slot);
  const tail = text[word.end] === '#' ? ' ' : '';
  const spaced = (written: string) => (lacksSpace && !/^\s/.test(written) ? ' ' : '') + written + tail;
  return {
    document,
    ...word,
    insertionPoints: insertionPoints.map((point) => mapWritten(point, spaced)),
    allowsAliases: true,
  };
}

function isInScalar(document: Document, line: CursorLine): boolean {
  const place = placeAt(document, line.word.start);
  return place?.node.kind === 'scalar' && place.start < line.start;
}

/** Whether the next line belongs to the value of a key or dash at this column. */
const continues = ({ next }: BlockContext, column: number, underKey: boolean): boolean =>
  next.column > column || (underKey && next.column === column && next.isItem);

function afterKey(context: BlockContext, owner: Slot, key: NonNullable<CursorLine['key']>): InsertionPoint[] {
  const column = columnOf(context.text, key.start);
  if (continues(context, column, true)) return [];
  const cursorPath = [...owner.cursorPath, { ...keyStep(owner, key.start), step: key.name }];
  const position = { indent: spaces(column) };
  const value: InsertionPoint = {
    kind: 'value',
    cursorPath,
    takesBlock: true,
    write: (writer, template) => writer.afterColon(template, position).replace(/^ /, ''),
  };
  const item = [...cursorPath, FIRST_ITEM];
  const opensBlock = { opensBlock: true };
  return [
    {
      ...opensBlock,
      kind: 'key',
      cursorPath: [...cursorPath, NEW_KEY],
      write: (writer, all) => value.write(writer, new Map(all)),
    },
    value,
    {
      ...opensBlock,
      addsDash: true,
      kind: 'key',
      cursorPath: [...item, NEW_KEY],
      write: (writer, all) => value.write(writer, [new Map(all)]),
    },
    {
      ...opensBlock,
      addsDash: true,
      kind: 'value',
      cursorPath: item,
      takesBlock: true,
      write: (writer, template) => value.write(writer, [template]),
    },
  ];
}

/** Where a key, a dash or a whole value could start. */
function atStart(context: BlockContext, slot: Slot): InsertionPoint[] {
  const { text, line, column, next } = context;
  const { place, cursorPath } = slot;
  if (line.isKey) return [keyPoint(context, slot, '')];
  const isFree = isEmptyBefore(slot, line.start) && !continues(context, slot.column, isUnderKey(slot));
  if (line.anchored) return isFree ? [valuePoint(cursorPath, column, true)] : [];
  if (isFree)
    return [
      keyPoint(context, slot),
      { ...valuePoint(cursorPath, column), isBelowKey: isUnderKey(slot) },
      ...itemPoints([...cursorPath, FIRST_ITEM], column),
    ];

  const isTyped = line.word.end > line.word.start;
  const aligned = isBlock(place) && columnOf(text, place.start) === column ? place : undefined;
  if (aligned?.node.kind === 'array') {
    const pathStep = { node: aligned.node, step: childIndexAt(aligned, line.start - 1) + 1, index: -1 };
    return continues(context, column, false) ? [] : itemPoints([...cursorPath, pathStep], column);
  }
  // What is indented under a half-typed key is its value. On a blank line a new key would steal it from another.
  const keys = continues(context, column, true)
    ? isTyped
      ? [keyPoint(context, slot, ':')]
      : []
    : [keyPoint(context, slot)];
  if (!aligned) return isTyped && !(next.isFlow && next.column === column) ? keys : [];
  if (aligned.start >= line.start) return keys;
  const items = unindentedItems(context, childSlot(slot, aligned, indexBefore(text, aligned, line), column));
  if (!items.length || !continues(context, column, true)) return [...keys, ...items];
  // The next lines are the value of the key above.
  return next.column === column ? items : [];
}

/** Items for the key above, where its list stands, or may stand, level with it. */
function unindentedItems({ text, line, column }: BlockContext, slot: Slot): InsertionPoint[] {
  const { place, cursorPath } = slot;
  if (!isBlock(place)) return place?.node.length === 0 ? itemPoints([...cursorPath, FIRST_ITEM], column) : [];
  if (place.node.kind !== 'array' || columnOf(text, place.start) !== column) return [];
  return itemPoints(
    [...cursorPath, { node: place.node, step: childIndexAt(place, line.start - 1) + 1, index: -1 }],
    column,
  );
}

/** @param ending what follows the name where the key has its value already */
function keyPoint({ line, column }: BlockContext, slot: Slot, ending?: string): InsertionPoint {
  const cursorPath = [...slot.cursorPath, { ...keyStep(slot, line.word.start), step: undefined }];
  const position = { indent: spaces(column) };
  if (ending === undefined)
    return { kind: 'key', cursorPath, write: (writer, entries) => writer.entries(entries, position) };
  return { kind: 'key', cursorPath, renames: true, write: (writer, [entry]) => writer.key(entry![0]) + ending };
}

/** A block cannot start on the line of its anchor. */
function valuePoint(cursorPath: CursorPath, column: number, anchored = false): ValueInsertionPoint {
  const position = { indent: spaces(column), flow: anchored };
  return { kind: 'value', cursorPath, takesBlock: !anchored, write: (writer, value) => writer.value(value, position) };
}

function itemPoints(cursorPath: CursorPath, column: number): InsertionPoint[] {
  const position = { indent: spaces(column) };
  return [
    {
      kind: 'key',
      cursorPath: [...cursorPath, NEW_KEY],
      addsDash: true,
      write: (writer, all) => writer.item(new Map(all), position),
    },
    {
      kind: 'value',
      cursorPath,
      addsDash: true,
      takesBlock: true,
      write: (writer, value) => writer.item(value, position),
    },
  ];
}
