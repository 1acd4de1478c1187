// `$NAME` and `${NAME}`, which Compose replaces in every value before it reads it.
import type { StringContent, StringLanguage } from '../../names/rules.js';

/** Stands for each character of a variable, so that offsets stay as they are. */
export const UNKNOWN = '\0';

const DOLLAR = /\$(?:\$|[A-Za-z_]\w*|\{)/g;
const BRACED_START = /[A-Za-z_]\w*(?=\}|:?[-+?])/y;

/** Where a `${` ends, with any others in its default. -1 where it is not well formed. */
function bracedEnd(text: string, inside: number): number {
  BRACED_START.lastIndex = inside;
  if (!BRACED_START.test(text)) return -1;
  for (let [at, depth] = [inside, 1]; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at + 1;
  }
  return text.lastIndexOf('}') > inside ? text.lastIndexOf('}') + 1 : -1;
}

/** Makes a language for one kind of value. `read` gets the text with `UNKNOWN` in the place of its variables. */
export function interpolated(read?: (text: string) => StringContent | undefined): StringLanguage {
  return {
    read(text) {
      let masked = text;
      DOLLAR.lastIndex = 0;
      for (let match; (match = DOLLAR.exec(text));) {
        if (match[0] === '$$') continue;
        const start = match.index;
        const end = match[0] === '${' ? bracedEnd(text, DOLLAR.lastIndex) : DOLLAR.lastIndex;
        if (end < 0) {
          const message = 'Expected a variable such as ${NAME} or ${NAME:-default}. Write "$$" for a plain "$".';
          const { length } = /^[^\s}]*\}?/.exec(text.slice(start))![0];
          return { problems: [{ start, end: start + length, code: 'invalid-expression', message }], isOpaque: true };
        }
        masked = masked.slice(0, start) + UNKNOWN.repeat(end - start) + masked.slice((DOLLAR.lastIndex = end));
      }
      const content = read?.(masked);
      return masked === text ? content : { ...content, isOpaque: true };
    },
  };
}
