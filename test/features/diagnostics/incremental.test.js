import { TextDocument } from 'vscode-languageserver-textdocument';
import { expect, test } from 'vitest';
import { openFixture } from '../../support/fixture.js';
import { editSequence, jsonDocument, seeded, yamlDocument } from '../../syntax/generators.js';
import { SCHEMA } from './schema.js';

const wide = (random, line) =>
  Array.from({ length: 80 }, (_, index) => line(index, random.pick(['1', '"x"', '{"id": 5}', '{"nmae": 1}'])));

const SHAPES = [
  ['YAML', 'yaml', 50, yamlDocument],
  ['JSON', 'json', 50, jsonDocument],
  ['a wide YAML mapping', 'yaml', 10, (random) => wide(random, (index, value) => `key${index}: ${value}\n`).join('')],
  [
    'a wide JSON list',
    'json',
    10,
    (random) => `[\n${wide(random, (index, value) => `[${index}, ${value}]`).join(',\n')}\n]`,
  ],
];

test.each(SHAPES)(
  'after any edits to %s, diagnostics equal those of a fresh parse',
  async (_, language, seeds, make) => {
    const codes = new Set();
    for (let seed = 0; seed < seeds; seed++) {
      const random = seeded(seed);
      let before = make(random);
      const { service, uri } = openFixture({ schema: SCHEMA, [language]: before });
      await service.diagnostics(uri);
      for (const { edit, text } of editSequence(random, before, language, 20)) {
        const lines = TextDocument.create(uri, '', 0, before);
        const range = { start: lines.positionAt(edit.start), end: lines.positionAt(edit.end) };
        // A position cannot name the middle of a CRLF.
        const isExact = lines.offsetAt(range.start) === edit.start && lines.offsetAt(range.end) === edit.end;
        service.change(uri, [isExact ? { range, text: edit.text } : { text }]);
        before = text;
        if (random.chance(0.2)) continue;
        const fresh = openFixture({ schema: SCHEMA, [language]: text });
        const expected = await fresh.service.diagnostics(uri, { ruleLocations: false });
        expect(await service.diagnostics(uri, { ruleLocations: false }), `seed ${seed}:\n${text}`).toEqual(expected);
        for (const { code } of expected) codes.add(code);
      }
    }
    expect([...codes]).toEqual(expect.arrayContaining(['syntax', 'invalid-value', 'possible-typo']));
  },
);
