// Which quotes a string gets.
import type { Language, Quote } from '../language.js';
import { UNPRINTABLE } from '../scalars.js';
import type { FileStyle } from './style.js';

/** The quotes that can hold the text, the given ones if they can. */
export const quoteAllowing = (text: string, wanted: '"' | "'"): Quote => (UNPRINTABLE.test(text) ? '"' : wanted);

function quoteFor(text: string, style: FileStyle, flow: boolean, isKey: boolean): Quote {
  const { language, yamlVersion, quote, quotesKeys } = style;
  const isBare = !(isKey && quotesKeys) && language.canBeBare(text, { isKey, flow, yamlVersion });
  return isBare ? '' : quoteAllowing(text, quote);
}

export const valueQuote = (text: string, style: FileStyle, flow: boolean): Quote => quoteFor(text, style, flow, false);

export const keyQuote = (text: string, style: FileStyle, flow: boolean): Quote => quoteFor(text, style, flow, true);

export const quoted = (language: Language, quote: Quote, text: string): string =>
  quote + language.escape(quote, text) + quote;
