import { follow, type Place } from '../../syntax/place.js';
import type { ValueNode } from '../../syntax/tree.js';
import { columnIndent } from '../../syntax/write/style.js';
import type { Markup } from './markup.js';

const MAX_LINES = 30;
const MAX_CHARACTERS = 4000;

/** The start of an anchored value as it is written. Aliases in it stay aliases, so the cost has a bound. */
export function anchorPreview(text: string, anchored: Place<ValueNode>, markup: Markup): string {
  const { node, start, end } = anchored;
  const tag = node.kind === 'opaque' && node.tag ? `${node.tag} ` : '';
  const [first, ...rest] = text.slice(start, Math.min(end, start + MAX_CHARACTERS)).split(/\r\n?|\n/);
  const depths = rest.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const isBlockText = node.kind === 'scalar' && node.style === 'block';
  const margin = Math.min(columnIndent(text, start).length, Math.min(...depths) - (isBlockText ? 2 : 0));
  const lines = [
    tag + (first || 'null'),
    ...rest.slice(0, MAX_LINES - 1).map((line) => line.slice(Math.max(0, margin))),
  ];
  if (rest.length >= MAX_LINES || end - start > MAX_CHARACTERS) lines.push('…');
  return markup.block(lines.join('\n').trimEnd(), 'yaml');
}

/** Undefined for anything but an alias whose anchor is known. */
export function aliasPreview(text: string, place: Place, markup: Markup): string | undefined {
  if (place.node.kind !== 'alias' || !place.node.target) return undefined;
  return anchorPreview(text, follow(place as Place<ValueNode>), markup);
}
