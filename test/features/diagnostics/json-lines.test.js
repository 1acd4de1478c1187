import { expect, test } from 'vitest';
import { openFixture } from '../../support/fixture.js';

test('among very many JSON Lines, problems follow each edit', async () => {
  const schema = { type: 'integer', properties: { a: { $ref: '#/missing' } } };
  const { service, uri } = openFixture({ jsonl: '1\n'.repeat(21_000), schema });
  const found = async () => (await service.diagnostics(uri)).map(({ code, range }) => `${code} ${range.start.line}`);
  const replace = (line, text) =>
    service.change(uri, [{ range: { start: { line, character: 0 }, end: { line: line + 1, character: 0 } }, text }]);
  expect(await found()).toEqual(['broken-reference 0']);
  replace(15_000, '"a"\n');
  replace(7, '2\n\ntrue\n');
  expect(await found()).toEqual(['broken-reference 0', 'wrong-type 9', 'wrong-type 15002']);
  replace(9, '');
  expect(await found()).toEqual(['broken-reference 0', 'wrong-type 15001']);
});
