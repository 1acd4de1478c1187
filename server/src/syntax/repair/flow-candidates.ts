// Mistakes in JSON and between YAML's brackets: a lost or doubled colon, comma, quote or bracket.
import { editOfRepair } from '../edit/syntax-repair.js';
import { languageOf } from '../languages.js';
import type { MistakeKind } from '../mistake.js';
import type { Source, Span, SyntaxProblem } from '../source.js';
import { lineStart, skip } from '../text.js';
import { missingClosers, missingOpeners } from './bracket-slips.js';
import { replaceAt, type RepairCandidate } from './candidate.js';

/** How far along its line a mistake is looked for. A whole file may be one line. */
const REACH = 20_000;
const NEIGHBOUR_REACH = 200;
const MAX_TOKENS = 3;
const MAX_QUOTE_POSITIONS = 4;

const TOKEN = /"(?:[^"\\\r\n]|\\.)*"|'[^'\r\n]*'|=>|[,:;=[\]{}]|[^\s,:;=[\]{}"]+/y;

/** A problem of these kinds has only the cure that the parser proposes. Unquoted text may be a misspelt literal. */
const CERTAIN_KINDS = new Set<MistakeKind | undefined>(['missing-comma', 'extra-comma', 'wrong-quotes']);

export function flowCandidates(source: Source, problem: SyntaxProblem): RepairCandidate[] {
  return [
    ...proposedByParser(source, problem),
    ...punctuationSlips(source, problem),
    ...quoteSlips(source.text, problem),
    ...missingClosers(source, problem),
    ...missingOpeners(source, problem),
  ];
}

export function proposedByParser({ text }: Source, problem: SyntaxProblem): RepairCandidate[] {
  const edit = editOfRepair(text, problem);
  if (!edit) return [];
  const isKey = /^\s*:/.test(text.slice(edit.end, edit.end + 10));
  const isRefusedTag = problem.kind === 'unquoted' && text[edit.start] === '!';
  const onlyChangesCase = edit.text === text.slice(edit.start, edit.end).toLowerCase();
  // In `"say "hi""`, the quotes are meant to be part of the string.
  const mayBeInString = problem.kind === 'missing-comma' && /[^\s"'[{/]/.test(text[edit.end] ?? '');
  const isGuess = mayBeInString || !(CERTAIN_KINDS.has(problem.kind) || isKey || isRefusedTag || onlyChangesCase);
  return [{ kind: problem.kind!, edits: [edit], title: problem.repair!.title, span: problem, cost: 0.9, isGuess }];
}

function tokensFrom(source: Source, offset: number): Span[] {
  const tokens: Span[] = [];
  for (let start = offset; tokens.length < MAX_TOKENS;) {
    const end = skip(TOKEN, source.text, start);
    if (end === start) break;
    tokens.push({ start, end });
    start = skip(languageOf(source).trivia, source.text, end);
  }
  return tokens;
}

/** Changes one of the first tokens of the problem, or what follows it. */
function punctuationSlips(source: Source, problem: Span): RepairCandidate[] {
  const { text } = source;
  const tokens = tokensFrom(source, problem.start);
  return tokens.flatMap((span, rank) => {
    const { start, end } = span;
    const written = text.slice(start, end);
    const slip = (kind: MistakeKind, at: number, length: number, put: string, title: string, message: string) => ({
      kind,
      edits: replaceAt(at, length, put),
      title,
      span,
      message,
      cost: 1 + rank / 4,
    });
    const change = (to: string, kind: MistakeKind = 'other') => {
      // `"a" = 1` becomes `"a": 1`.
      const from = kind === 'other' ? (tokens[rank - 1]?.end ?? start) : start;
      const at = /^[ \t]*$/.test(text.slice(from, start)) ? from : start;
      return slip(kind, at, end - at, to, `Change "${written}" to "${to}"`, `Expected "${to}" here, not "${written}".`);
    };
    const remove = (kind: MistakeKind) =>
      slip(kind, start, written.length, '', `Remove the "${written}"`, `Unexpected "${written}". Remove it.`);
    if (/^(?:=>?|;)$/.test(written))
      return written === ';' ? [change(','), change(':'), remove('other')] : [change(':')];
    if (written === ',') return [change(':')];
    if (written === ':') return [remove('unexpected')];
    if (written === '}' || written === ']')
      return [remove('unexpected'), change(written === '}' ? ']' : '}', 'wrong-bracket')];
    if (written === '{' || written === '[') return [{ ...remove('unexpected'), cost: 1.5, isGuess: true }];
    if (rank > 0) return [];
    const colon = slip('missing-colon', end, 0, ':', 'Add the colon', `A colon is missing after the key ${written}.`);
    const literal = written === 'None' ? [{ ...change('null', 'invalid-literal'), cost: 0.8 }] : [];
    return [colon, ...literal];
  });
}

const quotesIn = (line: string, mark: string): number[] =>
  [...line.matchAll(/\\.|["']/g)].filter(([found]) => found === mark).map(({ index }) => index);

/** A lost quote pairs up the later quotes of its line wrongly, so the problem may be reported after it. */
function quoteSlips(text: string, problem: Span): RepairCandidate[] {
  const from = lineStart(text, problem.start, Math.max(0, problem.start - REACH));
  const line = /.*/.exec(text.slice(from, problem.start + REACH))![0];
  const mark = text[problem.start] === "'" ? "'" : '"';
  const quotes = quotesIn(line, mark);
  if (quotes.length % 2 === 0) return [];
  // With a lone quote on the line before or after too, one string may have been broken over both.
  const neighbours = [
    /.*(?=\r?\n$)/.exec(text.slice(Math.max(0, from - NEIGHBOUR_REACH), from)),
    /(?<=\n).*/.exec(text.slice(from + line.length, from + line.length + NEIGHBOUR_REACH)),
  ];
  const isGuess = neighbours.some((found) => found && quotesIn(found[0], mark).length % 2 === 1);
  const candidate = (kind: MistakeKind, at: number, span: Span, cost: number): RepairCandidate => {
    const which = kind === 'unclosed-quote' ? 'closing' : 'opening';
    const message = `The ${which} quote of this string is missing.`;
    return { kind, edits: replaceAt(at, 0, mark), title: `Add the ${which} quote`, span, message, cost, isGuess };
  };
  const openers = quotes.filter((index, at) => at % 2 === 0 && from + index <= problem.start).slice(-2);
  const closing = openers.flatMap((opener) => {
    const content = line
      .slice(
        opener + 1,
        quotes.find((index) => index > opener),
      )
      .trimEnd();
    // The quote most likely stood before the punctuation that ends the text, or before a key's colon.
    const tail = /[\s,:[\]{}]*$/.exec(content)!.index;
    const inTail = Array.from({ length: content.length - tail + 1 }, (_, index) => content.length - index);
    const before = [...content.matchAll(/:\s|:[\d"tfn[{-]|,/g)].map(({ index }) => index);
    const ends = [...inTail.filter((end) => !/\s/.test(content[end - 1] ?? '')).slice(0, MAX_QUOTE_POSITIONS), tail];
    return [...new Set([...ends, ...before.slice(0, MAX_QUOTE_POSITIONS)])].map((end, rank) => {
      const span = { start: from + opener, end: from + opener + 1 + end };
      return candidate('unclosed-quote', span.end, span, 1 + rank / 20);
    });
  });
  return [...closing, candidate('unopened-quote', problem.start, problem, 1.2)];
}
