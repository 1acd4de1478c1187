// Text from schemas, made safe to show. Anyone can write a schema, and editors act on HTML, images and command links.
import type { MarkupContent } from 'vscode-languageserver-types';

/** Puts the parts of a hover or a completion's documentation in the form that the client takes. */
export interface Markup {
  readonly kind: MarkupContent['kind'];
  /** Shown as it is. */
  text(text: string): string;
  markdown(markdown: string): string;
  strong(text: string): string;
  code(text: string): string;
  block(text: string, language: string): string;
  link(text: string, uri: string): string;
}

const LINK = String.raw`https?:\/\/[\w.~:/?#@!$&+,;=%*-]+`;
const SAFE_TARGET = String.raw`(?:https?:\/\/|mailto:)(?:[^\s<>\x60\\()[\]"]|\([\w.-]*\))+`;
/** Markdown renderers link these by themselves, up to the next space, taking along any backslash or backtick. */
const BARE_LINK = /(?::\/\/|www\.)\S*/gi;
const TEXT_TOKEN = new RegExp(
  String.raw`(${LINK}[\w/=])|[\\\x60*[\]<~|]|(?<=\])\(|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])`,
  'gu',
);
const MARKDOWN_TOKEN = new RegExp(
  String.raw`(<${LINK}>|\]\(${SAFE_TARGET}\)|\]: *${SAFE_TARGET}$|\\[^\]<])|` +
    String.raw`\]\((${SAFE_TARGET}) +"[^"]*"\)|(?<!\x60)(\x60{1,4})([^\x60]|[^\x60].{0,500}?[^\x60])\3(?!\x60)|` +
    String.raw`<br ?\/?>|\\?<|\\?\][(:]|!\[|\x60|~(?=~~)`,
  'g',
);
const FENCE = /^(\s*)(`{3,}(?=[^`]*$)|~{3,})\s*([\w+-]*)/;

const linesOf = (text: string): string[] => text.split(/\r\n?|[\n\u2028\u2029]/);

const escapeInBareLinks = (line: string): string =>
  line.replace(BARE_LINK, (link) => link.replace(/\\./g, (pair) => (pair === '\\<' ? '&lt;' : pair)));

function backticks(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

const escapeInline = (text: string): string =>
  text.replace(TEXT_TOKEN, (token, link?: string) => (link ? `<${link}>` : `\\${token}`));

function escapeLine(line: string): string {
  const content = line.trim();
  const indent = '\u00a0'.repeat(content ? line.length - line.trimStart().length : 0);
  const escaped = escapeInBareLinks(escapeInline(content));
  return indent + (indent ? escaped : escaped.replace(/^(?:\d+(?=[.)](?:\s|$))|(?=[#>=+-]))/, '$&\\'));
}

const escapeText = (text: string): string =>
  linesOf(text.trim())
    .map(escapeLine)
    .join('\n')
    .replace(/(?<=.)\n(?=.)/g, '  \n');

/** A table's bar, a tilde or a bare link can cut a code span open, which shifts the backticks of all that follow it. */
const hasBrokenCodeSpan = (line: string): boolean =>
  [...line.matchAll(MARKDOWN_TOKEN)].some(({ 4: code, index }) => {
    if (code === undefined) return false;
    return (
      /[|~]/.test(code) ||
      line[index - 1] === '~' ||
      /:\/\/|www\.|"\)/i.test(line.slice(line.lastIndexOf(' ', index) + 1, index))
    );
  });

/** @param hasBrokenSpans whether a renderer might pair the text's backticks differently than we do */
function sanitizeLine(line: string, hasBrokenSpans: boolean): string {
  const replace = (token: string, kept?: string, titled?: string, _?: string, code?: string): string => {
    if (kept) return kept;
    if (titled) return `](${titled})`;
    // A link's label is read before any code span.
    if (code !== undefined)
      return /\][(:]/.test(code) || (hasBrokenSpans && code.includes('<')) ? escapeInline(code) : token;
    if (token.startsWith('<br')) return ' ';
    if (token.includes(']')) return `${token.slice(0, -1)}\\${token.at(-1)}`;
    return token === '![' ? '\\![' : `\\${token.at(-1)}`;
  };
  return escapeInBareLinks(line.replace(MARKDOWN_TOKEN, replace));
}

function fenced(text: string, language: string): string {
  const fence = backticks(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** Code blocks are written anew at the margin, so that no renderer can disagree on where they end. */
function sanitize(markdown: string): string {
  const lines = linesOf(markdown.trim());
  const hasBrokenSpans = lines.some(hasBrokenCodeSpan);
  const result: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const [, indent, fence, language] = FENCE.exec(lines[at]!) ?? [];
    if (!fence) {
      result.push(sanitizeLine(lines[at]!, hasBrokenSpans));
      continue;
    }
    const code: string[] = [];
    for (at++; at < lines.length && !lines[at]!.trimStart().startsWith(fence); at++) {
      code.push(lines[at]!.startsWith(indent!) ? lines[at]!.slice(indent!.length) : lines[at]!);
    }
    if (result.at(-1)) result.push('');
    result.push(fenced(code.join('\n'), language!));
  }
  return result.join('\n');
}

const MARKDOWN: Markup = {
  kind: 'markdown',
  text: escapeText,
  markdown: sanitize,
  strong: (text) => `**${escapeLine(text.replace(/\s+/g, ' ').trim())}**`,
  code(text) {
    const line = linesOf(text).join(' ');
    const [fence, padding] = [backticks(line, 1), /^`|`$/.test(line) ? ' ' : ''];
    return fence + padding + line + padding + fence;
  },
  block: fenced,
  link(text, uri) {
    const target = uri.replace(/[\s<>()`\\"]/g, (mark) => (/[()]/.test(mark) ? `\\${mark}` : encodeURIComponent(mark)));
    const label = escapeLine(text.replace(/\s+/g, ' '));
    return /^(?:https?|file):\/\//i.test(uri) ? `[${label}](${target})` : label;
  },
};

const PLAIN: Markup = {
  kind: 'plaintext',
  text: (text) => text.trim(),
  markdown: (markdown) => markdown.trim(),
  strong: String,
  code: String,
  block: String,
  link: (_, uri) => uri,
};

export const markupFor = (markdown: boolean): Markup => (markdown ? MARKDOWN : PLAIN);

/** Undefined where there is nothing to show. */
export function paragraphs(
  { kind }: Markup,
  parts: readonly (string | undefined | false)[],
): MarkupContent | undefined {
  const value = parts.filter(Boolean).join('\n\n');
  return value ? { kind, value } : undefined;
}
