// The cursor in block YAML.
import { childIndexAt, placeAt } from '../place.js';
import type { Document, Source } from '../source.js';
import { columnOf, followerOf, readLine, type Follower, type Line } from './block-line.js';
import {
  childSlot,
  indexBefore,
  isBlock,
  isUnderKey,
  isVacantBefore,
  itemSlot,
  keyLevel,
  slotOfLine,
  type Slot,
} from './block-slot.js';
import { mapWritten, type Cursor, type InsertionPoint, type ValueInsertionPoint } from './insertion-point.js';
import { FIRST_ITEM, NEW_KEY, type CursorPath } from './cursor-path.js';

interface BlockContext {
  readonly text: string;
  readonly line: Line;
  readonly follower: Follower;
  /** Of the word. */
  readonly column: number;
}

const spaces = (count: number): string => ' '.repeat(count);

export function blockCursor(source: Source, document: Document, offset: number): Cursor | undefined {
  const { text } = source;
  const line = readLine(source, offset);
  if (!line) return undefined;
  const { word, key, dashes, cramped } = line;
  const outer = slotOfLine(text, document, line);
  // Under a tag there is no slot, but aliases and tags can still be offered.
  if (!outer)
    return isInScalar(document, line) ? undefined : { document, ...word, insertionPoints: [], allowsAliases: true };
  const slot = dashes.reduce((parent, dash) => itemSlot(parent, dash, line), outer);
  const column = word.start - line.start + Number(cramped);
  const scene = { text, line, follower: followerOf(source, document, offset), column };
  const insertionPoints = key ? afterKey(scene, slot, key) : atStart(scene, slot);
  const tail = text[word.end] === '#' ? ' ' : '';
  const spaced = (written: string) => (cramped && !/^\s/.test(written) ? ' ' : '') + written + tail;
  return {
    document,
    ...word,
    insertionPoints: insertionPoints.map((opening) => mapWritten(opening, spaced)),
    allowsAliases: true,
  };
}

function isInScalar(document: Document, line: Line): boolean {
  const place = placeAt(document, line.word.start);
  return place?.node.kind === 'scalar' && place.start < line.start;
}

/** Whether the next line belongs to the value of a key or dash at this column. */
const continues = ({ follower }: BlockContext, column: number, underKey: boolean): boolean =>
  follower.column > column || (underKey && follower.column === column && follower.isItem);

function afterKey(scene: BlockContext, owner: Slot, key: NonNullable<Line['key']>): InsertionPoint[] {
  const column = columnOf(scene.text, key.start);
  if (continues(scene, column, true)) return [];
  const cursorPath = [...owner.cursorPath, { ...keyLevel(owner, key.start), step: key.name }];
  const site = { indent: spaces(column) };
  const value: InsertionPoint = {
    kind: 'value',
    cursorPath,
    takesBlock: true,
    write: (writer, draft) => writer.afterColon(draft, site).replace(/^ /, ''),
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
      write: (writer, draft) => value.write(writer, [draft]),
    },
  ];
}

/** Where a key, a dash or a whole value could start. */
function atStart(scene: BlockContext, slot: Slot): InsertionPoint[] {
  const { text, line, column, follower } = scene;
  const { place, cursorPath } = slot;
  if (line.isKey) return [keyOpening(scene, slot, '')];
  const isFree = isVacantBefore(slot, line.start) && !continues(scene, slot.column, isUnderKey(slot));
  if (line.anchored) return isFree ? [valueOpening(cursorPath, column, true)] : [];
  if (isFree)
    return [
      keyOpening(scene, slot),
      { ...valueOpening(cursorPath, column), isBelowKey: isUnderKey(slot) },
      ...itemOpenings([...cursorPath, FIRST_ITEM], column),
    ];

  const isTyped = line.word.end > line.word.start;
  const aligned = isBlock(place) && columnOf(text, place.start) === column ? place : undefined;
  if (aligned?.node.kind === 'array') {
    const level = { node: aligned.node, step: childIndexAt(aligned, line.start - 1) + 1, index: -1 };
    return continues(scene, column, false) ? [] : itemOpenings([...cursorPath, level], column);
  }
  // What is indented under a half-typed key is its value. On a blank line a new key would steal it from another.
  const keys = continues(scene, column, true)
    ? isTyped
      ? [keyOpening(scene, slot, ':')]
      : []
    : [keyOpening(scene, slot)];
  if (!aligned) return isTyped && !(follower.isFlow && follower.column === column) ? keys : [];
  if (aligned.start >= line.start) return keys;
  const items = levelItems(scene, childSlot(slot, aligned, indexBefore(text, aligned, line), column));
  if (!items.length || !continues(scene, column, true)) return [...keys, ...items];
  // The next lines are the value of the key above.
  return follower.column === column ? items : [];
}

/** Items for the key above, where its list stands, or may stand, level with it. */
function levelItems({ text, line, column }: BlockContext, slot: Slot): InsertionPoint[] {
  const { place, cursorPath } = slot;
  if (!isBlock(place)) return place?.node.length === 0 ? itemOpenings([...cursorPath, FIRST_ITEM], column) : [];
  if (place.node.kind !== 'array' || columnOf(text, place.start) !== column) return [];
  return itemOpenings(
    [...cursorPath, { node: place.node, step: childIndexAt(place, line.start - 1) + 1, index: -1 }],
    column,
  );
}

/** @param ending what follows the name where the key has its value already */
function keyOpening({ line, column }: BlockContext, slot: Slot, ending?: string): InsertionPoint {
  const cursorPath = [...slot.cursorPath, { ...keyLevel(slot, line.word.start), step: undefined }];
  const site = { indent: spaces(column) };
  if (ending === undefined)
    return { kind: 'key', cursorPath, write: (writer, entries) => writer.entries(entries, site) };
  return { kind: 'key', cursorPath, renames: true, write: (writer, [entry]) => writer.key(entry![0]) + ending };
}

/** A block cannot start on the line of its anchor. */
function valueOpening(cursorPath: CursorPath, column: number, anchored = false): ValueInsertionPoint {
  const site = { indent: spaces(column), flow: anchored };
  return { kind: 'value', cursorPath, takesBlock: !anchored, write: (writer, value) => writer.value(value, site) };
}

function itemOpenings(cursorPath: CursorPath, column: number): InsertionPoint[] {
  const site = { indent: spaces(column) };
  return [
    {
      kind: 'key',
      cursorPath: [...cursorPath, NEW_KEY],
      addsDash: true,
      write: (writer, all) => writer.item(new Map(all), site),
    },
    { kind: 'value', cursorPath, addsDash: true, takesBlock: true, write: (writer, value) => writer.item(value, site) },
  ];
}
