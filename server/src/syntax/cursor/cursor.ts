import { languageOf } from '../languages.js';
import { documentAt, type Source } from '../source.js';
import { lineStart } from '../text.js';
import { blockCursor } from './block.js';
import { enclosingBrackets, flowCursor, rootCursor } from './flow.js';
import type { Cursor } from './insertion-point.js';
import { keepingTrailingText } from './trailing-text.js';

/**
 * What may be written at an offset outside comments. The tree gives what surrounds the cursor and the text gives what is
 * half typed, so nothing is parsed again.
 */
export function cursorAt(source: Source, offset: number): Cursor | undefined {
  const { text } = source;
  const language = languageOf(source);
  const document = documentAt(source, language.hasLineDocuments ? lineStart(text, offset) : offset);
  if (offset < document.start || offset > document.end) return undefined;
  if (language.embeddedEnd && document.end === 0) return undefined;
  const brackets = enclosingBrackets(source, document, offset);
  if (!language.hasBlockStyle)
    return brackets ? flowCursor(source, brackets, offset) : rootCursor(source, document, offset);
  const cursor = brackets ? flowCursor(source, brackets, offset) : blockCursor(source, document, offset);
  return cursor && keepingTrailingText(text, cursor, offset, brackets !== undefined);
}
