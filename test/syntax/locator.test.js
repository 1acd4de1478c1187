import { expect, test } from 'vitest';
import { JsonLocator } from '../../server/src/syntax/json/locator.js';
import { parse } from '../../server/src/syntax/parse.js';
import { childPlaces, keyPlace, pathOf, rootPlace, valuePlace } from '../../server/src/syntax/place.js';
import { jsonDocument, seeded } from './generators.js';
import { optionsOf } from './read.js';

function* valuesIn(place) {
  yield place;
  for (const child of childPlaces(place)) yield* valuesIn(child.node.kind === 'property' ? valuePlace(child) : child);
}

test('each path is found where the tree has it', () => {
  for (let seed = 0; seed < 100; seed++) {
    const text = `\ufeff ${jsonDocument(seeded(seed), 3, false)}`;
    const locator = new JsonLocator(text);
    for (const place of valuesIn(rootPlace(parse(text, optionsOf('json')).documents[0]))) {
      const hasKey = place.parent?.node.kind === 'property';
      const { start, end } = hasKey ? keyPlace(place.parent) : { start: place.start, end: place.start };
      expect(locator.spanOf(pathOf(place)), text).toEqual({ start, end });
    }
  }
});

test.each([
  ['{"a": 1, "\\u0061": {"b": 2}}', ['a'], '"\\u0061"'],
  ['{"a": {"b": 2}}', ['a', 'b', 'c'], '"b"'],
  ['{"a": [{"b": 2}]}', ['a', '0', 'b'], '"b"'],
  ['{"a": {"b": 2}}', ['a', 'c'], '"a"'],
])('in %s, the path %j leads to %s', (text, path, key) => {
  const { start, end } = new JsonLocator(text).spanOf(path);
  expect(text.slice(start, end)).toBe(key);
});
