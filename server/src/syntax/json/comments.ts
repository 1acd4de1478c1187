// JSON's comments, which its reader lists as problems.
import { firstFrom } from '../binary-search.js';
import type { Source, Span } from '../source.js';
import { nextLine, skipBlanks } from '../text.js';
import { startsLine } from '../whitespace.js';

export function commentsIn({ problems }: Source, span: Span): Span[] {
  let index = firstFrom(problems, span.start);
  // The last comment before the span may reach into it.
  while (index > 0 && problems[--index]!.code !== 'comment');
  const comments: Span[] = [];
  for (; index < problems.length && problems[index]!.start <= span.end; index++) {
    const { code, start, end } = problems[index]!;
    if (code === 'comment' && end >= span.start) comments.push({ start, end });
  }
  return comments;
}

export function* commentRuns(source: Source, wanted: (run: readonly Span[]) => boolean): Generator<readonly Span[]> {
  for (const run of allRuns(source)) if (wanted(run)) yield run;
}

function* allRuns({ text, problems }: Source): Generator<Span[]> {
  let run: Span[] = [];
  for (const { code, start, end } of problems) {
    if (code !== 'comment' || !startsLine(text, start)) continue;
    const last = run.at(-1);
    const joins = last && text[start + 1] === '/' && text[last.start + 1] === '/';
    if (last && !(joins && skipBlanks(text, nextLine(text, last.end)) === start)) {
      yield run;
      run = [];
    }
    run.push({ start, end });
  }
  if (run.length) yield run;
}
