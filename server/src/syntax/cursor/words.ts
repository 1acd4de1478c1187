// Scalars as they stand in text that is still being typed.
import type { Quote } from '../language.js';
import { languageOf } from '../languages.js';
import { parse } from '../parse.js';
import type { Source, Span } from '../source.js';
import { lineEnd, skip } from '../text.js';

const nameCharacters = () => /[\p{L}\p{N}_$.-]*/uy;

/** The end of the quoted string at `start`. One that the cursor has only just opened ends with the cursor's word. */
export function quotedEnd(source: Source, start: number, cursor: number): number {
  const { text } = source;
  const quote = text[start]!;
  const hasBackslashes = languageOf(source).escape(quote as Quote, quote)[0] === '\\';
  let at = start + 1;
  for (; at < text.length && !'\r\n'.includes(text[at]!); at++) {
    if (hasBackslashes ? text[at] === '\\' && !/[\r\n]/.test(text[at + 1] ?? '') : text.startsWith("''", at)) at++;
    else if (text[at] === quote) break;
  }
  const closed = text[at] === quote;
  const holdsCursor = start < cursor && cursor <= at;
  // A quote with text right after it opens the next string.
  if (holdsCursor && !(closed && /^$|[\s,:\]}/]/.test(text[at + 1] ?? ''))) return skip(nameCharacters(), text, cursor);
  return closed ? at + 1 : lineEnd(text, start);
}

/** The name that a written key stands for. */
export function keyName({ text, options }: Source, { start, end }: Span): string {
  const written = text.slice(start, end);
  if (!/^["']/.test(written)) return written;
  if (!/\\|''/.test(written)) return written.slice(1, -1);
  const root = parse(written, { format: options.format === 'json5' ? 'json5' : 'yaml', yamlVersion: '1.2' })
    .documents[0]!.root;
  return root?.kind === 'scalar' ? String(root.value) : written;
}

/** Whether the offset stands inside a template expression that opens at or after `start`. */
export function isInExpression(text: string, start: number, offset: number): boolean {
  const before = text.slice(start, offset);
  const last = (...marks: string[]) => Math.max(...marks.map((mark) => before.lastIndexOf(mark)));
  return last('{{', '{%', '<%') > last('}}', '%}', '%>');
}
