import path from 'node:path';
import { expect, test } from 'vitest';
import { ReadAhead } from '../../server/src/cli/read-ahead.js';
import { project, SCHEMA } from './support.js';

const name = (index) => `many/${String(index).padStart(4, '0')}.yaml`;
const FILES = {
  ...Object.fromEntries(Array.from({ length: 2100 }, (_, index) => [name(index), `port: ${index}\n`])),
  's.json': SCHEMA,
  [name(3)]: 'port: a\n',
  [name(600)]: '',
  [name(767)]: 'port: b\n',
  [name(768)]: `${'# a file that is too large to read ahead\n'.repeat(2000)}port: c\n`,
  [name(769)]: Buffer.from('\ufeffport: d\n', 'utf16le'),
  [name(1500)]: Buffer.from('name: caf\xe9\n', 'latin1'),
  [name(2099)]: 'port: e\n',
};

test('each of many files gets its own findings, in order', async () => {
  const { places, summary } = await project(FILES).check('--schema s.json many');
  expect(places).toEqual([
    'many/0003.yaml:1:7 wrong-type',
    'many/0767.yaml:1:7 wrong-type',
    'many/0768.yaml:2001:7 wrong-type',
    'many/0769.yaml:1:7 wrong-type',
    'many/1500.yaml:1:10 encoding',
    'many/2099.yaml:1:7 wrong-type',
  ]);
  expect(summary.files).toBe(2100);
});

test('what the thread cannot read is left to the caller, as is all once it has ended', async ({ skip }) => {
  const { folder } = project({ 'a.yaml': 'a: 1' });
  const input = (file, origin) => ({ path: path.join(folder, file), origin });
  const inputs = Array(3000).fill(input('a.yaml', 'named'));
  inputs.splice(600, 3, input('gone.yaml', 'found'), input('.', 'named'), input('a.yaml', 'standard-input'));
  const ahead = await ReadAhead.start(inputs);
  skip(!ahead, 'There is only one core.');
  const texts = [];
  for (const index of [599, 600, 601, 602, 603]) texts.push((await ahead.bytesAt(index))?.toString());
  expect(texts).toEqual(['a: 1', undefined, undefined, undefined, 'a: 1']);
  await ahead.stop();
  expect(await ahead.bytesAt(2999)).toBeUndefined();
});
