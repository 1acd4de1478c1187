// What editors do with a completion item.
import { TextDocument } from 'vscode-languageserver-textdocument';

export const CLIENTS = {
  'snippets and asIs': { snippets: true, insertAsIs: true },
  snippets: { snippets: true, insertAsIs: false },
  asIs: { snippets: false, insertAsIs: true },
  plain: { snippets: false, insertAsIs: false },
};

const SNIPPET = 2;
const TOKEN = /\\([$}\\])|\$(\d+)|\$\{(\d+)\}|\$\{\d+\|([^,|]*)[^|]*\|\}|(\$\{\d+:)|(\})|(\$)/g;

/** A snippet with each placeholder at its default, and `stop` at each empty tab stop. */
function expand(snippet, stop) {
  let depth = 0;
  return snippet.replace(TOKEN, (_, escaped, bare, braced, choice, open, close, stray) => {
    if (stray) throw new Error(`An editor would eat a dollar sign of ${snippet}`);
    if (bare ?? braced) return stop;
    if (close && depth === 0) return close;
    depth += open ? 1 : close ? -1 : 0;
    return escaped ?? choice ?? '';
  });
}

/** The text after accepting the item. Snippets get the line's indentation and the file's line ends; plain text does not. */
export function accept(document, item, stop = '') {
  const { range } = item.textEdit;
  let { newText } = item.textEdit;
  if (item.insertTextFormat === SNIPPET) {
    const [indent] = /^[ \t]*/.exec(document.getText({ start: { ...range.start, character: 0 }, end: range.start }));
    const eol = /\r\n?|\n/.exec(document.getText())?.[0] ?? '\n';
    newText = expand(newText, stop).replace(/\r?\n/g, eol + indent);
  }
  return TextDocument.applyEdits(document, [{ range, newText }, ...(item.additionalTextEdits ?? [])]);
}
