// Parses a fixture into plain data that a test can spell out.
import { parse } from '../../server/src/syntax/parse.js';

export const optionsOf = (format, more) => ({ format, yamlVersion: '1.2', ...more });

/** Values as JavaScript's, with `<reason>` for an opaque one, `*name` for an alias and `?` before an unknown key. */
export function plain(node) {
  if (!node) return undefined;
  if (node.kind === 'scalar') return node.value;
  if (node.kind === 'alias') return `*${node.name}`;
  if (node.kind === 'opaque') return `<${node.tag ?? node.reason}>`;
  if (node.kind === 'array') return node.children.map(plain);
  return Object.fromEntries(
    node.children.map(({ role, name, value }) => [role === 'unknown' ? `?${name}` : name, plain(value)]),
  );
}

/** `problems` are `[code, underlined text]`, and `value` is that of the first document. */
export function read(text, format = 'yaml', more = {}) {
  const source = parse(text, optionsOf(format, more));
  const values = source.documents.map(({ root }) => plain(root));
  return {
    source,
    root: source.documents[0].root,
    values,
    value: values[0],
    problems: source.problems.map(({ code, start, end }) => [code, text.slice(start, end)]),
    messages: source.problems.map(({ message }) => message),
  };
}
