// Comments that silence problems on the next line or in the whole file.
import { commentAt } from '../../syntax/comments.js';
import { lineEnd, lineStart, nextLine } from '../../syntax/text.js';
import type { FileContext } from '../context.js';
import { isViolation } from '../../base/codes.js';
import { yamlLanguageServerMessages } from './yaml-language-server-messages.js';
import type { Problem } from '../../workspace/problem.js';

const DIRECTIVE = /^(?:#|\/[/*])\s*(schemawise-disable-(?:next-line|file)|yaml-language-server-disable)(?:\s(.*))?$/s;

type ProblemMatcher = (problem: Problem) => boolean;

export function withoutSuppressed(file: FileContext, problems: readonly Problem[]): readonly Problem[] {
  if (!problems.length) return problems;
  const { source } = file;
  const { text } = source;
  const forFile: ProblemMatcher[] = [];
  const byLine = new Map<number, ProblemMatcher[]>();
  for (let at = text.indexOf('-disable'); at >= 0; at = text.indexOf('-disable', at + 1)) {
    if (!text.endsWith('schemawise', at) && !text.endsWith('yaml-language-server', at)) continue;
    const comment = commentAt(source, at);
    const match = comment && DIRECTIVE.exec(text.slice(comment.start, comment.end).replace(/\s*\*\/$/, ''));
    if (!match) continue;
    const [, directive, tail = ''] = match;
    const test = directive!.startsWith('schemawise') ? matcherForCodes(tail) : matcherForPhrases(tail);
    if (directive!.endsWith('file')) forFile.push(test);
    else {
      const line = file.positionAt(nextContentLine(text, comment.end)).line;
      byLine.set(line, [...(byLine.get(line) ?? []), test]);
    }
  }
  if (!forFile.length && !byLine.size) return problems;
  const testsFor = (problem: Problem) => [...forFile, ...(byLine.get(file.positionAt(problem.start).line) ?? [])];
  return problems.filter((problem) => !testsFor(problem).some((test) => test(problem)));
}

/** Other tools' comments may stand between ours and its line. */
function nextContentLine(text: string, offset: number): number {
  let start = nextLine(text, offset);
  while (/^\s*(#|\/\/)/.test(text.slice(start, lineEnd(text, start))) && lineEnd(text, start) < text.length) {
    start = nextLine(text, start);
  }
  return lineStart(text, start);
}

/** Codes, or `schema` for all violations. What follows ` -- ` is a reason for people. */
function matcherForCodes(tail: string): ProblemMatcher {
  const codes = tail.replace(/(^|\s)--(\s.*|$)/s, '').match(/[^\s,]+/g);
  return ({ code }) => !codes || codes.includes(code) || (codes.includes('schema') && isViolation(code));
}

function matcherForPhrases(tail: string): ProblemMatcher {
  const phrases = tail
    .toLowerCase()
    .split(',')
    .map((phrase) => phrase.trim())
    .filter(Boolean);
  return (problem) => {
    const wording = `${problem.message}\n${yamlLanguageServerMessages(problem)}`.toLowerCase();
    return !phrases.length || phrases.some((phrase) => wording.includes(phrase));
  };
}
