// What a document says about its own schema.
import { memberPlace, rootPlace, valuePlace } from '../../syntax/place.js';
import type { Document, Source, Span } from '../../syntax/source.js';
import { isBreak, lineStart } from '../../syntax/text.js';

/** Where a root key's value stands, from the start of the document. */
export function spanOfValue(document: Document, name: string): Span | undefined {
  const root = rootPlace(document);
  const property = root && memberPlace(root, name);
  const value = property && valuePlace(property);
  return value && { start: value.start - document.start, end: value.end - document.start };
}

export interface Modeline {
  readonly location: string;
  /** Of the location, from the start of the document. */
  readonly span: Span;
}

const MODELINE =
  /^((?:\uFEFF?---)?[ \t\uFEFF]*(?:#|\/\/)[ \t]+(?:yaml-language-server[ \t]*:[^\r\n]*?\$schema[=:]|\$schema[ \t]*[=:])[ \t]*)(\S+)/m;

/** The comments and markers above a document's content, on either side of its `---`. */
export const headerOf = ({ text }: Source, { start, rootStart }: Document): string =>
  text.slice(commentsAbove(text, start), rootStart);

/** The first modeline above a document's content. */
export function modelineOf(source: Source, document: Document): Modeline | undefined {
  const header = headerOf(source, document);
  const match = MODELINE.exec(header);
  if (!match) return undefined;
  const start = document.rootStart - header.length;
  const at = start + match.index + match[1]!.length - document.start;
  return { location: match[2]!.replace(/^(["'])(.+)\1$/, '$2'), span: { start: at, end: at + match[2]!.length } };
}

/** YAML counts the comments just above a `---` to the document before, while people mean them for the next. */
function commentsAbove(text: string, documentStart: number): number {
  let start = documentStart;
  while (start > 0) {
    let end = start;
    while (end > 0 && isBreak(text.charCodeAt(end - 1))) end--;
    const above = lineStart(text, end, Math.max(0, end - 1000));
    if (text[above] !== '#' || above === start) break;
    start = above;
  }
  return start;
}
