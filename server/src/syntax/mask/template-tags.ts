// The tags of the template languages: Go's, Jinja's and Ruby's ERB.
import type { Span, TemplateLanguage } from '../source.js';
import { lineEnd } from '../text.js';

/** `define` opens a block that is not written out where it stands; `silent` writes nothing and opens nothing. */
export type TagRole = 'output' | 'open' | 'define' | 'else' | 'close' | 'silent' | 'placeholder';

export interface Tag extends Span {
  readonly role: TagRole;
}

const GO_ROLES: readonly (readonly [RegExp, TagRole])[] = [
  [/^(?:if|range|with|block)\b/, 'open'],
  [/^define\b/, 'define'],
  [/^else\b/, 'else'],
  [/^end\b/, 'close'],
  [/^(?:\/\*|\$\w*\s*:?=|break\b|continue\b)/, 'silent'],
];

const JINJA_ROLES: readonly (readonly [RegExp, TagRole])[] = [
  [/^(?:if|for|block|call|filter|with|raw|autoescape|trans)\b/, 'open'],
  [/^(?:macro\b|set\b[^=]*$)/, 'define'],
  [/^(?:else|elif)\b/, 'else'],
  [/^end/, 'close'],
];

/** Code that opens a block and closes it again matches none of these. */
const ERB_ROLES: readonly (readonly [RegExp, TagRole])[] = [
  [/^(?:else|elsif|when|in|rescue|ensure)\b/, 'else'],
  [/^(?:end\b|\})/, 'close'],
  [/(?:\bend|\})$/, 'silent'],
  [/^(?:if|unless|case|while|until|for|begin)\b|(?:\bdo|\{)(?: *\|[^|]*\|)?$/, 'open'],
];

const CLOSERS: Record<string, string> = { '{{': '}}', '{%': '%}', '{#': '#}' };
/** How many characters a tag that is no comment may have. Past that, it is taken for unclosed. */
const LONGEST_TAG = 4096;
const STRING_OR_DELIMITER = /"(?:[^"\\\r\n]|\\.)*"|'[^'\r\n]*'|`[^`]*`|\{\{|[}%]\}/g;

/** Where the tag ends, or -1 if the next one starts first. */
function tagEnd(text: string, start: number, closer: string): number {
  const from = start + 2;
  for (const match of text.slice(from, from + LONGEST_TAG).matchAll(STRING_OR_DELIMITER)) {
    if (match[0] === closer) return from + match.index + 2;
    if (match[0] === '{{') break;
  }
  return -1;
}

export function findTags(text: string, language: TemplateLanguage): Tag[] {
  if (language === 'erb') return findErbTags(text);
  const tags: Tag[] = [];
  const opener = language === 'go' ? /\{\{(?!\{)(-?\s*\/\*)?/g : /\{(?:\{(?!\{)|%|#)/g;
  let hasCommentEnd = true;
  for (let match; (match = opener.exec(text));) {
    const start = match.index;
    const closer = CLOSERS[match[0].slice(0, 2)]!;
    let end = -1;
    if (match[1] === undefined && closer !== '#}') end = tagEnd(text, start, closer);
    else if (hasCommentEnd) {
      const commentEnd = language === 'go' ? /\*\/\s*-?\}\}/g : /#\}/g;
      commentEnd.lastIndex = opener.lastIndex;
      hasCommentEnd = commentEnd.test(text);
      if (hasCommentEnd) end = commentEnd.lastIndex;
    }
    // Shell scripts hold `${#list}`.
    if (end < 0 && closer === '#}') continue;
    // A tag that is still being typed takes the rest of its line.
    if (end < 0) end = lineEnd(text, start);
    tags.push({ start, end, role: roleOf(text.slice(start + 2, end), closer, language) });
    opener.lastIndex = end;
  }
  return tags;
}

function roleOf(inside: string, closer: string, language: string): TagRole {
  if (language === 'jinja' && closer !== '%}') return closer === '}}' ? 'output' : 'silent';
  const words = inside.replace(/^[-+]?\s*/, '');
  const [roles, otherwise] = language === 'go' ? [GO_ROLES, 'output' as const] : [JINJA_ROLES, 'silent' as const];
  return roles.find(([pattern]) => pattern.test(words))?.[1] ?? otherwise;
}

function findErbTags(text: string): Tag[] {
  const tags: Tag[] = [];
  // `<%%` writes `<%`.
  const opener = /<%(?!%)/g;
  let close = 0;
  for (let match; (match = opener.exec(text));) {
    const start = match.index;
    if (close >= 0 && close < start + 2) close = text.indexOf('%>', start + 2);
    // A tag that is still being typed takes the rest of its line.
    const isClosed = close >= 0 && !text.slice(start + 2, Math.min(close, start + LONGEST_TAG)).includes('<%');
    const end = isClosed ? close + 2 : lineEnd(text, start);
    tags.push({ start, end, role: erbRoleOf(text.slice(start + 2, isClosed ? close : end)) });
    opener.lastIndex = end;
  }
  return tags;
}

function erbRoleOf(inside: string): TagRole {
  if (inside[0] === '=' || inside[0] === '#') return inside[0] === '=' ? 'output' : 'silent';
  const code = inside.replace(/^-|-$/g, '').trim();
  return ERB_ROLES.find(([pattern]) => pattern.test(code))?.[1] ?? 'silent';
}
