import type { Hover } from 'vscode-languageserver-types';
import { fileNameOf } from '../../base/uri.js';
import { isDeclaration } from '../../names/lookup.js';
import { nounOf, predefinedAs, type OutsideDeclaration } from '../../names/rules.js';
import { isKind, placeAt, type Place } from '../../syntax/place.js';
import { documentAt } from '../../syntax/source.js';
import { lineEnd, lineStart } from '../../syntax/text.js';
import type { FileContext } from '../context.js';
import { markupFor, paragraphs, type Markup } from '../hover/markup.js';
import { nameAt, rangeIn } from './lookups.js';

const MAX_LINES = 12;
const MAX_CHARACTERS = 2000;

/** What a name stands for, above what the schema says of the value where the name is all of it. */
export async function withNameHover(
  file: FileContext,
  offset: number,
  ofSchema: Hover | undefined,
): Promise<Hover | undefined> {
  const found = await nameAt(file, offset);
  if (!found) return ofSchema;
  const { lookup, name } = found;
  const { rules, all } = lookup.names;
  const { occurrence, string } = name;
  const markup = markupFor(file.client.hoverMarkdown);
  const title = `${markup.text(nounOf(rules, occurrence.kind))} ${markup.code(occurrence.name)}`;
  let parts: (string | undefined)[];
  if (isDeclaration(name)) {
    const uses = new Set(
      all.flatMap((each) =>
        each.id === name.id && each.scope === name.scope && !isDeclaration(each) ? each.start : [],
      ),
    );
    parts = [`${title}, with ${uses.size || 'no'} ${uses.size === 1 ? 'reference' : 'references'} in this document`];
  } else {
    const [declaration] = await lookup.declarationsOf(name);
    const description = predefinedAs(rules, occurrence);
    if (!declaration && description === undefined) return ofSchema;
    parts = declaration
      ? [`${title}, ${whereIs(file, lookup.uri, declaration, markup)}`, declarationPreview(declaration, markup)]
      : [title, description && markup.markdown(description)];
  }
  const isWhole = occurrence.name === string.summary.text;
  const schemaText = isWhole ? (ofSchema?.contents as { value?: string } | undefined)?.value : undefined;
  return { contents: paragraphs(markup, [...parts, schemaText])!, range: file.rangeOf(name) };
}

function whereIs(file: FileContext, ownUri: string, { uri, at }: OutsideDeclaration, markup: Markup): string {
  if (!at) return `at ${markup.link(fileNameOf(uri), uri)}`;
  const line = `declared on line ${rangeIn(file, at.source, at).start.line + 1}`;
  return uri === ownUri ? line : `${line} of ${markup.text(fileNameOf(uri))}`;
}

/** The entry that a name heads, or the list item that has it at one of its keys. */
function entryAround(place: Place | undefined): Place | undefined {
  const { parent } = place ?? {};
  if (!isKind(parent, 'property')) return place?.node.kind === 'scalar' ? place : undefined;
  return place!.index === 1 && parent.parent?.parent?.node.kind === 'array' ? parent.parent : parent;
}

/** The start of a declaration as it is written, with the comment lines right above it. */
export function declarationPreview({ at }: OutsideDeclaration, markup: Markup): string | undefined {
  if (!at) return undefined;
  const { text, options } = at.source;
  const entry = entryAround(placeAt(documentAt(at.source, at.start), at.start)) ?? at;
  let start = lineStart(text, entry.start);
  const indent = /^[ \t]*/.exec(text.slice(start, entry.start))![0];
  const isFirstOnLine = /^[\s-]*$/.test(text.slice(start, entry.start));
  let comments = 0;
  for (; isFirstOnLine && start > 0 && comments < MAX_LINES; comments++) {
    const above = lineStart(text, start - (text.startsWith('\r\n', start - 2) ? 2 : 1));
    if (!/^\s*(?:#|\/\/)/.test(text.slice(above, start))) break;
    start = above;
  }
  const [from, end] = isFirstOnLine ? [start, lineEnd(text, entry.end)] : [entry.start, entry.end];
  const lines = text.slice(from, Math.min(end, from + MAX_CHARACTERS)).split(/\r\n?|\n/);
  const shown = lines
    .slice(0, comments + MAX_LINES)
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
  if (shown.length < lines.length || end - from > MAX_CHARACTERS) shown.push('…');
  return markup.block(shown.join('\n').trimEnd(), options.format);
}
