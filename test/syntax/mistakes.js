// Makes one typical slip in a valid text, at a place that the seed picks.
import { childPlaces, rootPlace } from '../../server/src/syntax/place.js';
import { lineStart } from '../../server/src/syntax/text.js';

function placesOf(source) {
  const places = [];
  const visit = (place) => {
    places.push(place);
    childPlaces(place).forEach(visit);
  };
  for (const root of source.documents.map(rootPlace)) if (root) visit(root);
  return places;
}

const insert = (at, text) => ({ start: at, end: at, text });
const remove = (at, length = 1) => ({ start: at, end: at + length, text: '' });
const indentOf = (text, { start }) => text.slice(lineStart(text, start), start);

const isProperty = ({ node }) => node.kind === 'property';
const isFlow = ({ node }) => node.flow;
const isQuoted = ({ node }) => node.style === 'double' || node.style === 'single';
const startsLine = (place, text) => isProperty(place) && /^[ \t]*$/.test(indentOf(text, place));
const isBlockKey = (place, text) => startsLine(place, text) && !place.parent.node.flow;
const isIndentedKey = (place, text) => isBlockKey(place, text) && indentOf(text, place) !== '';
const isFollowed = ({ parent, index }) => parent?.node.flow && index < parent.node.children.length - 1;
const keyEnd = ({ start, node }) => start + node.key.length;

/** For each slip: where it can happen, and the edit. */
const SHARED = {
  'missing colon': [isProperty, (place, text) => remove(text.indexOf(':', keyEnd(place)))],
  'missing comma': [isFollowed, ({ end }, text) => remove(text.indexOf(',', end))],
  'unclosed quote': [isQuoted, ({ end }) => remove(end - 1)],
  'unclosed bracket': [isFlow, ({ end }) => remove(end - 1)],
  'doubled bracket': [isFlow, ({ end }, text) => insert(end, text[end - 1])],
};

export const SLIPS = {
  json: {
    ...SHARED,
    'half-typed key': [startsLine, (place, text) => insert(place.start, `"ne"\n${indentOf(text, place)}`)],
    'half-typed key with no closing quote': [
      startsLine,
      (place, text) => insert(place.start, `"ne\n${indentOf(text, place)}`),
    ],
    'missing value': [isProperty, (place) => remove(place.start + place.node.valueOffset, place.node.value.length)],
    'unopened quote': [isQuoted, ({ start }) => remove(start)],
    'unopened bracket': [isFlow, ({ start }) => remove(start)],
  },
  yaml: {
    ...SHARED,
    'half-typed key': [isBlockKey, (place, text) => insert(place.start, `ne\n${indentOf(text, place)}`)],
    'one space too many': [isBlockKey, ({ start }) => insert(start, ' ')],
    'two spaces too many': [isBlockKey, ({ start }) => insert(start, '  ')],
    'one space too few': [isIndentedKey, ({ start }) => remove(start - 1)],
    'misplaced dash': [
      ({ node, parent }) => parent?.node.kind === 'array' && !parent.node.flow && node.length > 0,
      ({ start }, text) => insert(lineStart(text, start), ' '),
    ],
    tab: [
      isIndentedKey,
      (place, text) => ({
        start: lineStart(text, place.start),
        end: place.start,
        text: indentOf(text, place).replaceAll('  ', '\t'),
      }),
    ],
  },
};

/** The edit, or undefined where the text has no place for that slip. */
export function slipIn(random, source, [canHappenAt, editAt]) {
  const places = placesOf(source).filter((place) => canHappenAt(place, source.text));
  return places.length ? editAt(random.pick(places), source.text) : undefined;
}
