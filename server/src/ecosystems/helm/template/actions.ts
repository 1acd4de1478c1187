// Splits a Go template into its actions, the parts between `{{` and `}}`, and those into tokens.
import type { StringProblem } from '../../../names/rules.js';
import type { Span } from '../../../syntax/source.js';

/** A string, a sign, or a word such as `include`, `$x.a` or `.Values.a`. */
export interface Token extends Span {
  readonly text: string;
}

export interface TemplateAction extends Span {
  readonly tokens: readonly Token[];
  readonly isClosed: boolean;
}

const OPENING = /\{\{(?:-\s)?/g;
const CLOSING = /(?:\s+-|\s*)\}\}/y;
const TOKEN =
  /\s*("(?:[^"\\\r\n]|\\.)*"|`[^`]*`|'(?:[^'\\\r\n]|\\.)+'|:=|[|(),=]|[\p{L}_][\p{L}\p{N}_]*|[$.][\p{L}\p{N}_.]*|[+-]?[\d.][\w.+-]*)/uy;

const matchAt = (pattern: RegExp, text: string, offset: number) => {
  pattern.lastIndex = offset;
  return pattern.exec(text);
};

export const templateProblem = ({ start, end }: Span, message: string, replacement?: string): StringProblem => ({
  start,
  end,
  code: 'invalid-expression',
  message,
  replacement,
});

export function readActions(text: string, problems: StringProblem[]): TemplateAction[] {
  const actions: TemplateAction[] = [];
  for (let opening = matchAt(OPENING, text, 0); opening;) {
    const span = { start: opening.index, end: opening.index + opening[0].length };
    const action = text.startsWith('/*', span.end)
      ? readComment(text, span, problems)
      : readTokens(text, span, problems);
    actions.push(action);
    opening = matchAt(OPENING, text, action.end);
  }
  return actions;
}

function readComment(text: string, opening: Span, problems: StringProblem[]): TemplateAction {
  const last = text.indexOf('*/', opening.end + 2);
  const closing = last < 0 ? null : matchAt(/(?:\s-)?\}\}/y, text, last + 2);
  if (last < 0) problems.push(templateProblem(opening, 'This comment is not closed. End it with "*/}}".'));
  else if (!closing)
    problems.push(
      templateProblem({ start: last, end: last + 2 }, 'A comment must end its action: write "*/}}" or "*/ -}}".'),
    );
  const end = last < 0 ? opening.end : last + 2 + (closing?.[0].length ?? 0);
  return { start: opening.start, end, tokens: [], isClosed: closing !== null };
}

function readTokens(text: string, opening: Span, problems: StringProblem[]): TemplateAction {
  const tokens: Token[] = [];
  let offset = opening.end;
  for (;;) {
    const closing = matchAt(CLOSING, text, offset);
    if (closing) {
      if (!tokens.length) problems.push(templateProblem(opening, 'This action is empty.'));
      return { start: opening.start, end: offset + closing[0].length, tokens, isClosed: true };
    }
    const match = matchAt(TOKEN, text, offset);
    if (!match) break;
    offset += match[0].length;
    tokens.push({ text: match[1]!, start: offset - match[1]!.length, end: offset });
  }
  const start = offset + matchAt(/\s*/y, text, offset)![0].length;
  const stray = { start, end: start + 1 };
  const isOnFirstLine = !/[\r\n]/.test(text.slice(opening.start, start));
  if (text[start] === '}') problems.push(templateProblem(stray, 'This action ends in one brace. Write "}}".', '}}'));
  else if (text[start] === '-' && start === offset && /^[$.]/.test(tokens.at(-1)?.text ?? '')) {
    problems.push(templateProblem(stray, 'A name in a template cannot hold "-". For such a key, use "index".'));
  } else if (/["'`]/.test(text[start] ?? ''))
    problems.push(templateProblem(stray, 'The closing quote of this string is missing.'));
  else if (isOnFirstLine && start < text.length && /^[^\r\n{]*\}\}/.test(text.slice(start, start + 200))) {
    problems.push(templateProblem(stray, `Unexpected "${text[start]}" in an action.`));
  } else problems.push(templateProblem(opening, 'This action is not closed. End it with "}}".'));
  // The lines below were most likely not meant as part of it.
  const own = tokens.filter((token) => !/[\r\n]/.test(text.slice(opening.start, token.start)));
  return { start: opening.start, end: own.at(-1)?.end ?? opening.end, tokens: own, isClosed: false };
}
