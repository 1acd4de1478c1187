// Comments that stand on lines of their own.
import { commentAt, commentsIn } from '../comments.js';
import { childCount, placeAt } from '../place.js';
import { documentAt, type Span } from '../source.js';
import { lineStart, nextLine, skipBlanks } from '../text.js';
import { contentStart, startsLine } from '../whitespace.js';
import { insertAt, type Change, type Editor } from './editor.js';

/** Lines that only work at the very top: `#!/usr/bin/env`, `#cloud-config`, `#%RAML`. */
const FIRST_LINE = /^#[^\s#]/;

/** The comment lines that lead up to the offset's line, nearest first. */
export function commentLinesAbove({ source, text }: Editor, offset: number): Span[] {
  const comments: Span[] = [];
  for (let line = lineStart(text, offset); line > 0;) {
    const end = line - (text.endsWith('\r\n', line) ? 2 : 1);
    const comment = commentsIn(source, { start: end, end }).at(-1);
    if (!comment || !startsLine(text, comment.start)) break;
    comments.push(comment);
    line = lineStart(text, comment.start);
  }
  return comments;
}

/** Undefined where the line goes on with a string or a comment from the line before. */
export function insertCommentAbove({ source, text, language, style }: Editor, offset: number, words: string): Change {
  const start = contentStart(text, offset);
  const around = placeAt(documentAt(source, start), start);
  const isInText =
    around &&
    around.start < start &&
    start < around.end &&
    childCount(around.node) === 0 &&
    !('children' in around.node);
  if (isInText || commentAt(source, start) || language.hasLineDocuments) return undefined;
  const indent = text.slice(start, skipBlanks(text, start));
  return [insertAt(start, `${indent}${language.lineComment} ${words}${style.eol}`)];
}

export function insertCommentAtTop({ text, language, style }: Editor, words: string): Change {
  if (language.hasLineDocuments) return undefined;
  const top = contentStart(text, 0);
  const start = language.embeddedEnd || FIRST_LINE.test(text.slice(top, top + 2)) ? nextLine(text, top) : top;
  const lineBreak = start > top && !startsLine(text, start) ? style.eol : '';
  return [insertAt(start, `${lineBreak}${language.lineComment} ${words}${style.eol}`)];
}
