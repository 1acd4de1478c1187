// `${{ }}` and conditions as a language in strings: the names that an expression refers to, and those that may follow.
import type {
  ExpectedName,
  NameOccurrence,
  StringContent,
  StringLanguage,
  StringProblem,
} from '../../../names/rules.js';
import type { Span } from '../../../syntax/source.js';
import { EXPRESSION_PLACES, hasContext, type ExpressionPlace } from './contexts.js';
import { parseExpression } from './parse.js';
import { PROPERTIES } from './properties.js';

const OPENER = '${{';

type NameMeaning = Pick<NameOccurrence, 'kind' | 'owner' | 'unknown' | 'earlierOnly'>;

/** What the word after these is. Where it has two meanings, the first is renamed and the last is checked and completed. */
function meaningsAfter(words: readonly string[], place: ExpressionPlace): NameMeaning[] {
  if (!words.length) return [{ kind: 'context', owner: place }];
  const lower = words.map((word) => word.toLowerCase());
  const anyName = /^(?:steps|needs|jobs|matrix)$/.test(lower[0]!) ? 1 : lower[1] === 'services' ? 2 : Infinity;
  const path = lower.map((word, index) => (index === anyName ? '*' : word)).join('.');
  const owner = words[1];
  switch (path) {
    case 'steps':
      return [{ kind: 'step', earlierOnly: place.includes('step') }];
    case 'needs':
      return [{ kind: 'job', unknown: false }, { kind: 'needed job' }];
    case 'jobs':
      return [{ kind: 'job', unknown: 'undefined-property' }];
    case 'needs.*.outputs':
    case 'jobs.*.outputs':
      return owner === '*' ? [] : [{ kind: 'job output', owner }];
    case 'matrix':
      return [{ kind: 'matrix key' }];
    case 'matrix.*':
      return owner === '*' ? [] : [{ kind: 'matrix field', owner }];
    case 'inputs':
      return [{ kind: 'input' }];
    case 'github.event.inputs':
      return [{ kind: 'input', unknown: false }, { kind: 'event input' }];
    case 'env':
      return [{ kind: 'variable' }];
    case 'secrets':
      return [{ kind: 'secret' }];
    default:
      return Object.hasOwn(PROPERTIES, path) ? [{ kind: 'property', owner: path }] : [];
  }
}

const isCondition = (place: ExpressionPlace) => place.endsWith(' if');

interface ExpressionSpan extends Span {
  readonly isClosed: boolean;
}

/** The insides of each `${{ }}`. A condition without one is an expression as a whole. */
function expressionsIn(text: string, place: ExpressionPlace): ExpressionSpan[] {
  const spans: ExpressionSpan[] = [];
  for (let opener = text.indexOf(OPENER); opener >= 0;) {
    const start = opener + OPENER.length;
    let end = start;
    for (let isInString = false; end < text.length && (isInString || !text.startsWith('}}', end)); end++) {
      if (text[end] === "'") isInString = !isInString;
    }
    spans.push({ start, end, isClosed: end < text.length });
    opener = text.indexOf(OPENER, end);
  }
  return spans.length || !isCondition(place) ? spans : [{ start: 0, end: text.length, isClosed: true }];
}

function read(text: string, place: ExpressionPlace): StringContent | undefined {
  const spans = expressionsIn(text, place);
  if (!spans.length || !text.trim()) return undefined;
  const occurrences: NameOccurrence[] = [];
  const problems: StringProblem[] = [];
  for (const span of spans) {
    if (!span.isClosed) {
      const hasCloser = text.includes('}}', span.start);
      const message = hasCloser
        ? 'A string in this expression is not closed.'
        : 'This expression is not closed with "}}".';
      problems.push({ start: span.start - OPENER.length, end: span.start, code: 'invalid-expression', message });
      continue;
    }
    const expression = parseExpression(text, span);
    problems.push(...expression.problems);
    for (const call of expression.calls)
      occurrences.push({ role: 'reference', kind: 'function', owner: place, ...call });
    for (const chain of expression.chains) {
      const words = chain.map(({ name }) => name);
      // What is read from a context that is not there is no further mistake.
      const checked = hasContext(place, words[0]!) ? chain : chain.slice(0, 1);
      checked.forEach((word, index) => {
        if (word.name === '*') return;
        for (const meaning of meaningsAfter(words.slice(0, index), place))
          occurrences.push({ role: 'reference', ...meaning, ...word });
      });
    }
  }
  return { occurrences, problems, isOpaque: true };
}

/** An expression that is being typed does not parse, so this goes by the characters before the cursor. */
function expectedAt(text: string, offset: number, place: ExpressionPlace): ExpectedName[] {
  const span = expressionsIn(text, place).find(({ start, end }) => start <= offset && offset <= end);
  const before = span && text.slice(span.start, offset);
  if (before === undefined || before.split("'").length % 2 === 0) return [];
  const words = /(?<![\w.*-])[\w.*-]*$/.exec(before)![0].split('.');
  const start = offset - words.pop()!.length;
  const end = offset + /^[\w-]*/.exec(text.slice(offset))![0].length;
  const meanings = meaningsAfter(words, place).slice(-1);
  if (!words.length) meanings.push({ kind: 'function', owner: place });
  return meanings.map((meaning) => ({ ...meaning, start, end }));
}

const MAX_REMEMBERED = 500;
const LONGEST_REMEMBERED = 200;

function languageOf(place: ExpressionPlace): StringLanguage {
  // Workflows repeat their expressions from job to job.
  const remembered = new Map<string, StringContent | undefined>();
  return {
    read(text) {
      if (!text.includes(OPENER) && !isCondition(place)) return undefined;
      if (text.length > LONGEST_REMEMBERED) return read(text, place);
      if (remembered.size >= MAX_REMEMBERED) remembered.clear();
      if (!remembered.has(text)) remembered.set(text, read(text, place));
      return remembered.get(text);
    },
    expectedAt: (text, offset) => expectedAt(text, offset, place),
  };
}

export const EXPRESSION_LANGUAGES = Object.fromEntries(EXPRESSION_PLACES.map((place) => [place, languageOf(place)]));
