// The cursor in JSON, and between YAML's brackets.
import { languageOf } from '../languages.js';
import { childIndexAt, childPlace, isKind, rootPlace, valuePlace, type Place } from '../place.js';
import type { Document, Source, Span } from '../source.js';
import { lineEnd, lineStart } from '../text.js';
import type { ArrayNode, ObjectNode } from '../tree.js';
import { startsLine } from '../whitespace.js';
import { lineIndent } from '../write/style.js';
import type { WritePosition } from '../write/writer.js';
import { cursorPathTo, NEW_KEY, type CursorPath } from './cursor-path.js';
import { tokensAround, type NearbyTokens, type FlowToken } from './flow-tokens.js';
import { mapWritten, type Cursor, type InsertionPoint } from './insertion-point.js';
import { keyName } from './words.js';

type EnclosingBrackets = Place<ObjectNode | ArrayNode>;

interface FlowContext extends NearbyTokens {
  readonly source: Source;
  readonly owner: EnclosingBrackets;
  /** To the owner. */
  readonly cursorPath: CursorPath;
  readonly offset: number;
}

const isCollection = (place: Place): place is EnclosingBrackets => 'children' in place.node;

const sameLine = (text: string, start: number, end: number): boolean => !/[\r\n]/.test(text.slice(start, end));

function isClosed(text: string, place: EnclosingBrackets): boolean {
  const last = childPlace(place, place.node.children.length - 1);
  return text[place.end - 1] === (place.node.kind === 'object' ? '}' : ']') && (!last || last.end < place.end);
}

/** The innermost brackets around the offset, closed or not. */
export function enclosingBrackets(source: Source, document: Document, offset: number): EnclosingBrackets | undefined {
  const { text } = source;
  const { hasBlockStyle } = languageOf(source);
  let found: EnclosingBrackets | undefined;
  let at: Place | undefined = rootPlace(document);
  for (; at && at.start < offset; at = childPlace(at, childIndexAt(at, offset))) {
    if (!isCollection(at) || !at.node.flow || text[at.start] !== (at.node.kind === 'object' ? '{' : '[')) continue;
    const runsOn = offset >= at.end && !isClosed(text, at) && (!hasBlockStyle || sameLine(text, at.end, offset));
    if (offset >= at.end && !runsOn) break;
    found = at;
  }
  return found;
}

export function flowCursor(source: Source, owner: EnclosingBrackets, offset: number): Cursor | undefined {
  const previous = lastWholeChild(source.text, owner, offset);
  const { hasBlockStyle, hasLineDocuments } = languageOf(source);
  const end = hasBlockStyle || hasLineDocuments ? Math.max(owner.end, offset) : owner.document.end;
  const tokens = tokensAround(source, { start: previous?.end ?? owner.start, end }, offset);
  const before = previous
    ? [...tokens.before, { kind: 'child', start: previous.start, end: previous.end }]
    : tokens.before;
  const cursorPath = cursorPathTo(owner);
  const context = { ...tokens, before, source, owner, cursorPath: cursorPath ?? [], offset };
  const followsColon = before[0]?.kind === ':';
  const takesPair = owner.node.kind === 'object' || hasBlockStyle;
  const cursor = !followsColon ? childCursor(context) : takesPair ? valueCursor(context) : undefined;
  // Inside a key that is a collection, only aliases and tags can be offered.
  return cursor && !cursorPath ? { ...cursor, insertionPoints: [] } : cursor;
}

/** The child after which reading starts. The one at the cursor is read as text, since it may not have parsed. */
function lastWholeChild(text: string, owner: EnclosingBrackets, offset: number): Place | undefined {
  const index = childIndexAt(owner, offset - 1);
  const child = childPlace(owner, index);
  const value = isKind(child, 'property') ? valuePlace(child) : child;
  // A pair in a list has no brackets of its own, so it is whole only if its value has.
  const isPair = value?.node.kind === 'object' && text[value.start] !== '{' && !/[\]}]/.test(text[value.end - 1]!);
  return value && isCollection(value) && value.end <= offset && !isPair ? child : childPlace(owner, index - 1);
}

/** The path to the key that starts at the token. In YAML's `[key: value]`, the pair is an object of its own. */
function pathToKey({ owner, cursorPath }: FlowContext, key: Span | undefined, step: string | undefined): CursorPath {
  const index = indexOf(owner, key);
  if (owner.node.kind === 'object') return [...cursorPath, { node: owner.node, step, index }];
  const pair = owner.node.children[index];
  const item = { node: owner.node, step: childIndexAt(owner, (key?.start ?? owner.start) - 1) + 1, index };
  return [...cursorPath, item, pair?.kind === 'object' ? { node: pair, step, index: 0 } : { ...NEW_KEY, step }];
}

/** The child that starts at the token, or -1. */
function indexOf(owner: EnclosingBrackets, token: Span | undefined): number {
  const child = token && childPlace(owner, childIndexAt(owner, token.start));
  return child && child.start === token.start ? child.index : -1;
}

const startsValue = (token: FlowToken | undefined): token is FlowToken =>
  token !== undefined && /word|[[{]/.test(token.kind);

/** JSON takes several lines only where its entry has a line to itself. */
function positionAt(source: Source, entry: number): WritePosition {
  const { text } = source;
  return { indent: lineIndent(text, entry), flow: languageOf(source).hasBlockStyle || !startsLine(text, entry) };
}

function cursorOf({ source, owner }: FlowContext, { start, end }: Span, point: InsertionPoint): Cursor {
  return {
    document: owner.document,
    start,
    end,
    insertionPoints: [point],
    allowsAliases: languageOf(source).hasAnchors,
  };
}

/** What separates new text from the token after it. */
function commaBefore({ source }: FlowContext, span: Span, next: FlowToken | undefined): string {
  if (source.text[span.end] === '#') return startsValue(next) ? ', ' : ' ';
  return startsValue(next) ? (next.start === span.end ? ', ' : ',') : '';
}

/** After a key's colon. */
function valueCursor(context: FlowContext): Cursor | undefined {
  const { source, offset, before, word, after } = context;
  const [colon, key] = before;
  if (key?.kind !== 'word') return undefined;
  const written = !word && startsValue(after[0]) && after[1]?.kind !== ':' ? after[0] : undefined;
  if (written && (written.kind !== 'word' || !sameLine(source.text, offset, written.end))) return undefined;
  const span = word ?? { start: offset, end: written?.end ?? offset };
  const position = positionAt(source, key.start);
  const [lead, tail] = [colon!.end === span.start ? ' ' : '', commaBefore(context, span, after[written ? 1 : 0])];
  return cursorOf(context, span, {
    kind: 'value',
    cursorPath: pathToKey(context, key, keyName(source, key)),
    write: (writer, value) => lead + writer.value(value, position) + tail,
  });
}

/** Where an entry or an item starts. */
function childCursor(context: FlowContext): Cursor | undefined {
  const { source, owner, offset, before, word } = context;
  const span = word ?? { start: offset, end: offset };
  const isPairKey = word && context.after[0]?.kind === ':' && languageOf(source).hasBlockStyle;
  const point = owner.node.kind === 'object' || isPairKey ? keyPoint(context, span) : itemPoint(context, span);
  const [last, earlier] = before;
  // What follows a tag is its argument.
  if (last?.kind === 'word' && source.text[last.start] === '!') return undefined;
  if (!last || /[,[{]/.test(last.kind)) return cursorOf(context, span, point);
  const lacksColon = owner.node.kind === 'object' && last.kind === 'word' && earlier?.kind !== ':';
  if (lacksColon && sameLine(source.text, last.end, span.start)) return undefined;
  if (last.end < span.start) return { ...cursorOf(context, span, point), commaAt: last.end };
  return cursorOf(
    context,
    span,
    mapWritten(point, (text) => `, ${text}`),
  );
}

function keyPoint(context: FlowContext, span: Span): InsertionPoint {
  const { source, word, after } = context;
  const [next, second] = after;
  const cursorPath = pathToKey(context, word, undefined);
  const position = positionAt(source, span.start);
  const hasValue = word && startsValue(next) && second?.kind !== ':' && sameLine(source.text, span.end, next.start);
  if (next?.kind === ':' || hasValue) {
    const colon = hasValue ? ':' : '';
    return {
      kind: 'key',
      cursorPath,
      renames: true,
      write: (writer, [entry]) => writer.key(entry![0], position) + colon,
    };
  }
  const tail = commaBefore(context, span, next);
  const nextKey = next && second?.kind === ':' ? keyName(source, next) : undefined;
  return { kind: 'key', cursorPath, nextKey, write: (writer, entries) => writer.entries(entries, position) + tail };
}

function itemPoint(context: FlowContext, span: Span): InsertionPoint {
  const { source, owner, word, after } = context;
  const pathStep = { node: owner.node, step: childIndexAt(owner, span.start - 1) + 1, index: indexOf(owner, word) };
  const [position, tail] = [positionAt(source, span.start), commaBefore(context, span, after[0])];
  return {
    kind: 'value',
    cursorPath: [...context.cursorPath, pathStep],
    write: (writer, value) => writer.value(value, position) + tail,
  };
}

/** In a JSON document that holds one word at most. */
export function rootCursor(source: Source, document: Document, offset: number): Cursor | undefined {
  const { text } = source;
  const line = languageOf(source).hasLineDocuments && { start: lineStart(text, offset), end: lineEnd(text, offset) };
  if (!line && document.root && 'children' in document.root) return undefined;
  const { before, word, after } = tokensAround(source, line || document, offset);
  if (before.length || after.length) return undefined;
  const position = { indent: lineIndent(text, offset) };
  const insertionPoints: InsertionPoint[] = [
    { kind: 'key', cursorPath: [NEW_KEY], write: (writer, entries) => writer.value(new Map(entries), position) },
    { kind: 'value', cursorPath: [], write: (writer, value) => writer.value(value, position) },
  ];
  return { document, start: word?.start ?? offset, end: word?.end ?? offset, insertionPoints, allowsAliases: false };
}
