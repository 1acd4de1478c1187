import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ListFilter } from '../../../server/src/syntax/search/list-filter.js';
import { SEEDED } from '../formatting/documents.js';
import { openFixture } from '../../support/fixture.js';

test('a filtered list is right after any splice, and only what changed is tested again', () => {
  const splices = fc.array(fc.tuple(fc.nat(200), fc.nat(3), fc.array(fc.nat(9), { maxLength: 3 })), { maxLength: 12 });
  const holds = (steps) => {
    const filter = new ListFilter();
    let list = Array.from({ length: 200 }, (_, index) => ({ value: (index * 7) % 10 }));
    const descends = (index) => list[index].value < list[index - 1]?.value;
    filter.items(list, descends);
    for (const [start, removed, added] of steps) {
      list = list.toSpliced(start, removed, ...added.map((value) => ({ value })));
      let tested = 0;
      expect(filter.items(list, (index) => (tested++, descends(index)))).toEqual([...list.keys()].filter(descends));
      expect(tested).toBeLessThanOrEqual(added.length + 1);
    }
  };
  fc.assert(fc.property(splices, holds), SEEDED);
});

const settings = { yaml: { keyOrdering: true, style: { flowSequence: 'forbid' }, schemaStore: { enable: false } } };
const schema = { additionalProperties: { properties: { color: { format: 'color-hex' } } } };
const entries = Array.from({ length: 70 }, (_, index) => `k${String(index).padStart(2, '0')}`);
const TEXTS = {
  yaml: entries.map((key, index) => `${key}:${index % 9 ? ' 1' : `\n  $ref: '#/k10'\n  color: '#fff'`}\n`).join(''),
  json: JSON.stringify(
    Object.fromEntries(entries.map((key, index) => [key, index % 9 ? 1 : { $ref: '#/k10', color: '#fff' }])),
    null,
    2,
  ),
};
const LINES = {
  yaml: [
    '',
    'a: &a 1\n',
    'z: *a\n',
    'm: [1,\n  2]\n',
    '# one\n# two\n',
    "r: {$ref: '#/k69'}\n",
    '---\n',
    "  color: '#000'\n",
  ],
  json: ['', '"m": [1,\n2],\n', '"r": {"$ref": "#/k69"},\n', '/* a\nb */\n', '"color": "#000",\n'],
};

const answers = ({ service, uri }) =>
  Promise.all(['outline', 'foldingRanges', 'links', 'colors', 'diagnostics'].map((method) => service[method](uri)));

test.each(['yaml', 'json'])('after edits to %s the answers are those for a fresh file', (language) => {
  const edits = fc.array(fc.tuple(fc.nat(90), fc.nat(1), fc.constantFrom(...LINES[language])), {
    minLength: 1,
    maxLength: 5,
  });
  const holds = async (steps) => {
    const edited = openFixture({ [language]: TEXTS[language], schema, settings });
    const lines = TEXTS[language].split(/(?<=\n)/);
    for (const [at, removed, text] of steps) {
      await answers(edited);
      const line = at % (lines.length - 1);
      const range = { start: { line, character: 0 }, end: { line: line + removed, character: 0 } };
      edited.service.change(edited.uri, [{ range, text }]);
      lines.splice(line, removed, ...(text.match(/.*\n/g) ?? []));
    }
    expect(await answers(edited)).toEqual(await answers(openFixture({ [language]: lines.join(''), schema, settings })));
  };
  return fc.assert(fc.asyncProperty(edits, holds), { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 4) });
});
