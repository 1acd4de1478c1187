import { languageOf } from '../languages.js';
import { documentAt, type Source } from '../source.js';
import { lineStart } from '../text.js';
import { blockCursor } from './block.js';
import { enclosingBrackets, flowCursor, rootCursor } from './flow.js';
import type { Cursor } from './insertion-point.js';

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
  if (brackets) return flowCursor(source, brackets, offset);
  return language.hasBlockStyle ? blockCursor(source, document, offset) : rootCursor(source, document, offset);
}
