// Reads the simple regular expressions that can be put into words. Anything else is not understood.

export type PatternAtom =
  | { readonly kind: 'text'; readonly text: string }
  /** `members` are as written in a class, such as `a-z`, `\d` or `_`. With none, it is any character. */
  | { readonly kind: 'class'; readonly members: readonly string[]; readonly isNegated: boolean }
  | { readonly kind: 'group'; readonly options: readonly (readonly PatternTerm[])[] }
  | { readonly kind: 'start' | 'end' };

export type PatternTerm = PatternAtom & { readonly min: number; readonly max: number };

const ANY: PatternAtom = { kind: 'class', members: [], isNegated: true };
const tokenPattern = () =>
  /(\(\.\|\[(?:\\[rn]){1,2}\]\)|\[\\s\\S\]|\.)|\[(\^?)((?:\\.|[^\]\\])+)\]|\\([dwsDWS])|\\([^\p{L}\d])|(\((?:\?:|(?!\?)))|([|)^$])|([^\\[(*+?])/uy;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,(\d*))?\})\??/y;
const MAX_LENGTH = 300;

/** The pattern's alternatives, each a sequence of terms. Undefined for lookarounds, backreferences and the like. */
export function readPattern(pattern: string): PatternTerm[][] | undefined {
  const open: PatternTerm[][][] = [[[]]];
  if (pattern.length > MAX_LENGTH) return undefined;
  for (let at = 0; at < pattern.length;) {
    const tokens = tokenPattern();
    tokens.lastIndex = at;
    const [token, any, caret, members, shorthand, escaped, opener, mark, character] = tokens.exec(pattern) ?? [];
    if (!token) return undefined;
    at += token.length;
    if (opener) open.push([[]]);
    else if (mark === '|') open.at(-1)!.push([]);
    if (opener || mark === '|') continue;

    let atom: PatternAtom = { kind: 'text', text: escaped ?? character! };
    if (any) atom = ANY;
    else if (members) atom = { kind: 'class', members: members.match(/\w-\w|\\p\{.*?\}|\\?./gsu)!, isNegated: !!caret };
    else if (shorthand) atom = { kind: 'class', members: [`\\${shorthand.toLowerCase()}`], isNegated: shorthand < 'a' };
    else if (mark)
      atom = mark === ')' ? { kind: 'group', options: open.pop()! } : { kind: mark === '^' ? 'start' : 'end' };
    QUANTIFIER.lastIndex = at;
    const [quantifier = '', sign, least, comma, most] = QUANTIFIER.exec(pattern) ?? [];
    at += quantifier.length;
    const min = least ? Number(least) : Number(sign !== '*' && sign !== '?');
    const max = comma ? Number(most || Infinity) : least ? min : sign === '*' || sign === '+' ? Infinity : 1;
    const terms = open.at(-1)?.at(-1);
    if (!terms) return undefined;
    append(terms, { ...atom, min, max });
  }
  return open.length === 1 ? open[0] : undefined;
}

export const isOnce = ({ min, max }: PatternTerm): boolean => min === 1 && max === 1;

/** Joins adjacent text, and drops parentheses that change nothing. */
function append(terms: PatternTerm[], term: PatternTerm): void {
  const last = terms.at(-1);
  if (term.kind === 'group' && term.options.length === 1 && isOnce(term)) {
    for (const inner of term.options[0]!) append(terms, inner);
  } else if (term.kind === 'text' && last?.kind === 'text' && isOnce(term) && isOnce(last)) {
    terms[terms.length - 1] = { ...last, text: last.text + term.text };
  } else {
    terms.push(term);
  }
}
