import { expect, test } from 'vitest';
import { openFixture } from '../../support/fixture.js';

const any = (...names) => Object.fromEntries(names.map((name) => [name, {}]));
const schema = {
  properties: any('kind', 'run', 'uses'),
  maxProperties: 3,
  not: { required: ['run', 'uses'] },
  anyOf: ['file', 'http'].map((kind) => ({ properties: { kind: { const: kind }, ...any(`${kind}Option`) } })),
};

const KEYS_AFTER = [
  ['', ['fileOption', 'httpOption', 'kind', 'run', 'uses']],
  ['kind: file\n', ['fileOption', 'run', 'uses']],
  ['kind: http\n', ['httpOption', 'run', 'uses']],
  ['kind: http\nrun: a\n', ['httpOption']],
  ['kind: http\nrun: a\nother: b\n', []],
];

test('one answer leaves no trace in the next', async () => {
  const { service, uri } = openFixture({ schema, yaml: '' });
  for (const [text, expected] of [...KEYS_AFTER, ...KEYS_AFTER.toReversed()]) {
    service.change(uri, [{ text }]);
    const { items } = await service.complete(uri, { line: text.split('\n').length - 1, character: 0 });
    expect(items.map(({ label }) => label).sort(), text).toEqual(expected);
  }
});
