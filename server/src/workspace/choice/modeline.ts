// What a document says about its own schema.
import { membersOf } from '../../syntax/members.js';
import { memberPlace, rootPlace, valuePlace } from '../../syntax/place.js';
import type { Document, Source, Span } from '../../syntax/source.js';
import { isBreak, lineStart } from '../../syntax/text.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';

const MARKS = ['$schema', 'apiVersion', 'kind', 'openapi', 'swagger'] as const;
const IS_MARK = new Set<string>(MARKS);

/** The root keys that tell what a document is. One whose value is still to come, as in a template, has the empty string. */
export type Marks = Readonly<Partial<Record<(typeof MARKS)[number], string>>>;

const NO_MARKS: Marks = {};
const known = new WeakMap<ValueNode, Marks>();

export function marksOf(root: ValueNode | undefined): Marks {
  const object = root && resolve(root);
  if (object?.kind !== 'object') return NO_MARKS;
  let marks = known.get(object);
  if (marks) return marks;
  marks = NO_MARKS;
  for (const { name, value } of membersOf(object)) {
    if (name.length > 10 || !IS_MARK.has(name)) continue;
    const node = resolve(value);
    const written = node.kind === 'scalar' ? (node.value ?? '') : node.kind === 'opaque' ? '' : undefined;
    if (written === undefined || (name === '$schema' && typeof written !== 'string')) continue;
    marks = { ...marks, [name]: String(written) };
  }
  known.set(object, marks);
  return marks;
}

/** Where a root key's value stands, from the start of the document. */
export function spanOfValue(document: Document, name: string): Span | undefined {
  const root = rootPlace(document);
  const property = root && memberPlace(root, name);
  const value = property && valuePlace(property);
  return value && { start: value.start - document.start, end: value.end - document.start };
}

export interface Modeline {
  readonly location: string;
  /** Of the location, from the start of the document. */
  readonly span: Span;
}

const MODELINE =
  /^((?:\uFEFF?---)?[ \t\uFEFF]*(?:#|\/\/)[ \t]+(?:yaml-language-server[ \t]*:[^\r\n]*?\$schema[=:]|\$schema[ \t]*[=:])[ \t]*)(\S+)/m;

/** The comments and markers above a document's content, on either side of its `---`. */
export const headerOf = ({ text }: Source, { start, rootStart }: Document): string =>
  text.slice(commentsAbove(text, start), rootStart);

/** The first modeline above a document's content. */
export function modelineOf(source: Source, document: Document): Modeline | undefined {
  const header = headerOf(source, document);
  const match = MODELINE.exec(header);
  if (!match) return undefined;
  const start = document.rootStart - header.length;
  const at = start + match.index + match[1]!.length - document.start;
  return { location: match[2]!.replace(/^(["'])(.+)\1$/, '$2'), span: { start: at, end: at + match[2]!.length } };
}

/** YAML counts the comments just above a `---` to the document before, while people mean them for the next. */
function commentsAbove(text: string, documentStart: number): number {
  let start = documentStart;
  while (start > 0) {
    let end = start;
    while (end > 0 && isBreak(text.charCodeAt(end - 1))) end--;
    const above = lineStart(text, end, Math.max(0, end - 1000));
    if (text[above] !== '#' || above === start) break;
    start = above;
  }
  return start;
}
