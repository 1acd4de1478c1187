// Where a lost bracket may have stood.
import { hasBrackets, skipTrivia } from '../edit/trivia.js';
import { editorFor, type Editor } from '../edit/editor.js';
import { childCount, childPlace, isKind, placeAt, valuePlace, type Place } from '../place.js';
import { documentAt, type Edit, type Source, type Span } from '../source.js';
import { lineEnd, lineStart, nextLine, trimmedEnd } from '../text.js';
import { endsLine, startsLine } from '../whitespace.js';
import { lineIndent } from '../write/style.js';
import { replaceAt, type RepairCandidate } from './candidate.js';

/** Without indentation to go by, a bracket could close after any entry. Only this many are tried. */
const MAX_POSITIONS = 4;
/** How far back on its line a lost opening bracket is looked for. */
const REACH = 200;

const isBracketed = (text: string, { node, start }: Place): boolean =>
  'flow' in node && node.flow && '[{'.includes(text[start]!);

const closerOf = ({ node }: Place): string => (node.kind === 'object' ? '}' : ']');

const lastChild = (place: Place): Place | undefined => childPlace(place, childCount(place.node) - 1);

function lastValue(place: Place): Place | undefined {
  const last = lastChild(place);
  return isKind(last, 'property') ? valuePlace(last) : last;
}

export function missingClosers(source: Source, problem: Span): RepairCandidate[] {
  const { text } = source;
  let unclosed = placeAt(documentAt(source, problem.start), problem.start);
  while (unclosed && !(isBracketed(text, unclosed) && !hasBrackets(source, unclosed))) unclosed = unclosed.parent;
  if (!unclosed) return [];
  const editor = editorFor(source, undefined, problem.start);
  const candidate = (collection: Place, edits: Edit[], cost: number): RepairCandidate => ({
    kind: 'unclosed-bracket',
    edits,
    title: `Add the "${closerOf(collection)}"`,
    span: { start: collection.start, end: collection.start + 1 },
    message: `This "${text[collection.start]}" is never closed. Add "${closerOf(collection)}".`,
    cost,
  });
  const candidates = closersAtEnd(editor, unclosed).map((edits, rank) => candidate(unclosed, edits, 1 + rank / 10));
  // Its last value may have taken its bracket.
  const inner = lastValue(unclosed);
  for (const collection of inner && isBracketed(text, inner) ? [unclosed, inner] : [unclosed]) {
    for (let index = 0; index < Math.min(MAX_POSITIONS, childCount(collection.node) - 1); index++) {
      const { start, end } = childPlace(collection, index)!;
      if (startsLine(text, start)) break;
      candidates.push(candidate(collection, replaceAt(end, 0, closerOf(collection)), 1.4));
    }
  }
  return [...candidates, ...allClosers(editor, unclosed)];
}

/** Closes the collection where the parser ended it: alone, or with the comma that was lost along with it. */
function closersAtEnd(editor: Editor, collection: Place): Edit[][] {
  const { text, style } = editor;
  const closer = closerOf(collection);
  const end = trimmedEnd(text, collection.start + 1, lastChild(collection)?.end ?? collection.start + 1);
  const next = skipTrivia(editor, end);
  const hasComma = text[next] === ',';
  if (hasComma && startsLine(text, next)) return [replaceAt(next, 0, closer)];
  if (!endsLine(text, collection.start + 1)) return [closer, `${closer},`].map((put) => replaceAt(end, 0, put));

  // The bracket gets a line of its own, or takes back the one that it left blank.
  const at = lineEnd(text, end);
  const below = nextLine(text, at);
  const blankEnd = lineEnd(text, below) > below && endsLine(text, below) ? lineEnd(text, below) : at;
  const line = (put: string) => ({
    start: at,
    end: blankEnd,
    text: style.eol + lineIndent(text, collection.start) + put,
  });
  const comma = hasComma && next < at ? replaceAt(next, 1, '') : [];
  return [closer, `${closer},`].map((put) => [...comma, line(put)]);
}

/** For text that ends inside several collections. It may as well have been cut short. */
function allClosers(editor: Editor, innermost: Place): RepairCandidate[] {
  const { text } = editor;
  let closers = '';
  for (let place: Place | undefined = innermost; place; place = place.parent) {
    if (isBracketed(text, place) && !hasBrackets(editor, place)) closers += closerOf(place);
  }
  if (closers.length < 2) return [];
  const edits = replaceAt(trimmedEnd(text, innermost.start + 1, innermost.end), 0, closers);
  const span = { start: innermost.start, end: innermost.start + 1 };
  return [{ kind: 'unclosed-bracket', edits, title: `Add "${closers}"`, span, cost: 2, isGuess: true }];
}

export function missingOpeners({ text }: Source, problem: Span): RepairCandidate[] {
  const from = lineStart(text, problem.start, Math.max(0, problem.start - REACH));
  const line = /.*/.exec(text.slice(from, problem.end + REACH))![0];
  const colons = [...line.matchAll(/"[ \t]*:[ \t]*/g)].map(({ 0: found, index }) => from + index + found.length);
  const afterKeys = colons.filter((at, index) => (colons[index - 1] ?? -1) <= problem.start).slice(-MAX_POSITIONS);
  const positions = [...afterKeys, blankLineAbove(text, problem.start) ?? problem.start];
  const before = trimmedEnd(text, 0, from);
  if (text[before - 1] === ':') positions.push(before + Number(text[before] === ' '));
  return [...new Set(positions)].flatMap((at) =>
    [...'{['].map((opener) => ({
      kind: 'unopened-bracket',
      edits: replaceAt(at, 0, text[at - 1] === ':' && endsLine(text, at) ? ` ${opener}` : opener),
      title: `Add the "${opener}"`,
      span: problem,
      message: `An opening "${opener}" is missing.`,
      cost: endsLine(text, at) ? 1 : 1.3,
    })),
  );
}

/** The end of the line above, if the offset starts a line and only white space is left on that one. */
function blankLineAbove(text: string, offset: number): number | undefined {
  const start = lineStart(text, offset);
  if (start === 0 || !startsLine(text, offset)) return undefined;
  const end = start - (text.endsWith('\r\n', start) ? 2 : 1);
  return startsLine(text, end) ? end : undefined;
}
