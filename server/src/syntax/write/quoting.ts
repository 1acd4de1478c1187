// When a string needs quotes, and how it is escaped inside them.
import { plainScalarValue } from '../scalars.js';
import { isJson, type FileStyle } from './style.js';

/** The empty string stands for no quotes. */
export type Quote = '' | '"' | "'";

const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;
const INDICATOR = /^(?:[\s,[\]{}#&*!|>'"%@`]|[-?:](?:\s|$)|---|\.\.\.)|:(?:\s|$)|\s#|\s$/;
/** Readers of YAML 1.1 also stop at `:` and `?` between brackets. */
const FLOW_INDICATOR = /[,[\]{}:?]/;
/** The merge key, the value key and timestamps, which readers of YAML 1.1 do not take for strings. */
const TYPED_IN_1_1 = /^(?:<<$|=$|\d{4}-\d\d?-\d\d?(?:$|[Tt ]))/;

function isPlain(text: string, flow: boolean): boolean {
  if (UNPRINTABLE.test(text) || INDICATOR.test(text) || TYPED_IN_1_1.test(text)) return false;
  return !(flow && FLOW_INDICATOR.test(text)) && plainScalarValue(text, '1.2') === text;
}

/** The quotes that can hold the text, the given ones if they can. */
export const quoteAllowing = (text: string, wanted: '"' | "'"): Quote => (UNPRINTABLE.test(text) ? '"' : wanted);

/** The quotes that make the text a string under both YAML 1.1 and 1.2. */
export function valueQuote(text: string, style: FileStyle, flow: boolean): Quote {
  if (isJson(style)) return '"';
  return isPlain(text, flow) && plainScalarValue(text, '1.1') === text ? '' : quoteAllowing(text, style.quote);
}

/** As `valueQuote`, but words such as `on` stay bare where the document is YAML 1.2, as everyone writes them. */
export function keyQuote(text: string, style: FileStyle, flow: boolean): Quote {
  const isWord = !isJson(style) && style.yamlVersion === '1.2' && /^[a-z]+$/i.test(text) && isPlain(text, flow);
  return isWord ? '' : valueQuote(text, style, flow);
}

/** The text as it stands between these quotes. */
export function escapeFor(quote: Quote, text: string): string {
  if (quote !== '"') return quote ? text.replaceAll("'", "''") : text;
  return JSON.stringify(text)
    .slice(1, -1)
    .replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, (character) => {
      return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    });
}

export const quoted = (quote: Quote, text: string): string => quote + escapeFor(quote, text) + quote;
