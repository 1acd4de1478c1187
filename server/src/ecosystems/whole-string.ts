import type { Code } from '../base/codes.js';
import type { StringLanguage } from '../names/rules.js';

/** A language in strings that only judges each string as a whole. `mistakeIn` gives whole sentences. */
export const wholeString = (code: Code, mistakeIn: (text: string) => string | undefined): StringLanguage => ({
  read(text) {
    const message = mistakeIn(text);
    return message ? { problems: [{ start: 0, end: text.length, code, message }] } : undefined;
  },
});
