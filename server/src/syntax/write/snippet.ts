// LSP's snippet syntax: reading what schemas hold, and writing it with or without its tab stops.

export type SnippetPart = string | SnippetField;

/** A tab stop, or a variable that the editor fills in. */
interface SnippetField {
  readonly name: string;
  readonly content: readonly SnippetPart[];
  readonly choices?: readonly string[];
}

/** Any other `$NAME` is the author's own text, such as a shell variable. */
const NAME = String.raw`\d+|TM_[A-Z_]+|CURRENT_[A-Z_]+|WORKSPACE_(?:NAME|FOLDER)|RELATIVE_FILEPATH|CLIPBOARD|UUID`;
const TOKEN = new RegExp(
  String.raw`\\([$}\\])|\$(${NAME})|\$\{(${NAME})(?:\}|(:)|\|((?:\\.|[^\\|])*)\|\})|[^$}\\]+|[^]`,
  'g',
);
const DEEPEST_FIELD = 16;

export function readSnippet(snippet: string): SnippetPart[] {
  const open: SnippetPart[][] = [[]];
  for (const [token, escaped, bare, braced, colon, choices] of snippet.matchAll(TOKEN)) {
    const parts = open.at(-1)!;
    const name = bare ?? braced;
    if (token === '}' && open.length > 1) open.pop();
    else if (name === undefined || open.length > DEEPEST_FIELD) parts.push(escaped ?? token);
    else if (choices !== undefined) {
      const listed = (choices.match(/(?:\\.|[^\\,])+/g) ?? ['']).map((each) => each.replace(/\\([,|\\$}])/g, '$1'));
      parts.push({ name, content: listed.slice(0, 1), choices: listed });
    } else {
      const content: SnippetPart[] = [];
      parts.push({ name, content });
      if (colon) open.push(content);
    }
  }
  return open[0]!;
}

/** Text that a snippet shows as it is. */
export const escapeSnippet = (text: string): string => text.replace(/[$\\]/g, '\\$&');

/** The same inside a placeholder. */
export const escapePlaceholder = (text: string): string => text.replace(/[$}\\]/g, '\\$&');

type Escape = (text: string) => string;

/** What the snippet leaves when nothing is typed. `escape` is applied to all text. */
export const plainText = (parts: readonly SnippetPart[], escape: Escape = String): string =>
  parts.map((part) => (typeof part === 'string' ? escape(part) : plainText(part.content, escape))).join('');

export function snippetText(parts: readonly SnippetPart[], escape: Escape = String, protect = escapeSnippet): string {
  const write = (part: SnippetPart): string => {
    if (typeof part === 'string') return protect(escape(part));
    const choices = part.choices?.map((choice) => escape(choice).replace(/[,|\\]/g, '\\$&'));
    if (choices) return `\${${part.name}|${choices.join(',')}|}`;
    return `\${${part.name}${part.content.length ? ':' : ''}${snippetText(part.content, escape, escapePlaceholder)}}`;
  };
  return parts.map(write).join('');
}
