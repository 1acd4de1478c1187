import type { Color, ColorInformation, ColorPresentation, Range } from 'vscode-languageserver-types';
import { schemasAt } from '../../schema/suggest/schemas-at.js';
import { isKey } from '../../syntax/place.js';
import { CachedNodeSearch } from '../../syntax/search/cached-node-search.js';
import type { FileContext } from '../context.js';

const HEX_COLOR = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
const COLOR_FORMATS = new Set<unknown>(['color-hex', 'color']);

/** Quoted and without escapes, so that the colour can be replaced inside its quotes. */
const hexStrings = new CachedNodeSearch(
  ({ node }) =>
    node.kind === 'scalar' &&
    typeof node.value === 'string' &&
    node.length === node.value.length + 2 &&
    HEX_COLOR.test(node.value),
);

/** The hex strings that their schema calls colours. */
export async function colors(file: FileContext): Promise<ColorInformation[]> {
  const candidates = hexStrings.find(file.source, file.settings.resultLimits.colors).filter((place) => !isKey(place));
  if (!candidates.length) return [];
  const documentSchemas = await file.schemasOfDocuments(candidates.map((place) => place.document));
  const found = await file.evaluate((run) =>
    candidates.filter((place, index) => {
      const root = documentSchemas[index]?.schema;
      return root && schemasAt(root, place, run).some((schema) => COLOR_FORMATS.has(schema.text('format')));
    }),
  );
  return found.map(({ start, end }) => ({
    range: file.rangeOf({ start: start + 1, end: end - 1 }),
    color: colorOf(file.source.text.slice(start + 2, end - 1)),
  }));
}

function colorOf(digits: string): Color {
  const pairs = digits.length > 4 ? digits.match(/../g)! : [...digits].map((digit) => digit + digit);
  const [red = 0, green = 0, blue = 0, alpha = 1] = pairs.map((pair) => parseInt(pair, 16) / 255);
  return { red, green, blue, alpha };
}

/** The colour in hex, in the letter case of the one that it replaces. */
export function colorPresentations(file: FileContext, color: Color, range: Range): ColorPresentation[] {
  const channels = [color.red, color.green, color.blue, ...(color.alpha < 1 ? [color.alpha] : [])];
  const bytes = channels.map((channel) => Math.round(Math.min(1, Math.max(0, channel)) * 255));
  const hex = `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
  const old = file.source.text.slice(file.offsetAt(range.start), file.offsetAt(range.end));
  const label = /[A-F]/.test(old) ? hex.toUpperCase() : hex;
  return [{ label, textEdit: { range, newText: label } }];
}
