import type { Span } from '../source.js';

/** A pattern such as `\$\{[^}]+\}` takes quadratic time on a line of unclosed openings, so long lines are cut up. */
const LINE_OR_PART = /[^\r\n]{1,8192}/g;

const globalPatterns = new WeakMap<RegExp, RegExp>();

/** The matches that are not empty. Each line is searched by itself, so `^` and `$` stand for its ends. */
export function matchesInLines(text: string, pattern: RegExp | undefined): Span[] {
  if (!pattern) return [];
  let global = globalPatterns.get(pattern);
  if (!global) globalPatterns.set(pattern, (global = new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`)));
  const spans: Span[] = [];
  for (const line of text.matchAll(LINE_OR_PART)) {
    global.lastIndex = 0;
    for (let match; (match = global.exec(line[0]));) {
      const start = line.index + match.index;
      if (match[0]) spans.push({ start, end: start + match[0].length });
      else global.lastIndex++;
    }
  }
  return spans;
}
