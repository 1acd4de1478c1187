// Follows the walk in docs/writing-schemas.md in a shell, so that the page stays true.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { folderWith } from '../node/support.js';

const root = path.join(import.meta.dirname, '../..');
const page = fs.readFileSync(path.join(root, 'docs/writing-schemas.md'), 'utf8');
const [walk] = /^## From samples to CI\n[^]*?(?=^## )/m.exec(page);

const PRELUDE = `
  schemawise() { "${process.execPath}" "${root}/server/bin/schemawise.js" "$@"; }
  npx() { "$@"; }`;

test('the walk from samples to CI works as it is written', { timeout: 120_000 }, () => {
  const cwd = folderWith();
  const env = { ...process.env, SCHEMAWISE_CACHE_DIR: folderWith(), SCHEMAWISE_OFFLINE: '1', NO_COLOR: '1' };
  const shell = (script) => spawnSync('bash', ['-ec', `${PRELUDE}\n${script}`], { cwd, env, encoding: 'utf8' });
  shell('git init; git config user.name test; git config user.email test@example.com; git config commit.gpgsign false');

  for (const [, language, text] of walk.matchAll(/^```(\w+)\n([^]*?)^```/gm)) {
    if (language === 'yaml') {
      const file = path.join(cwd, /^# (.*)/.exec(text)[1]);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text);
    } else if (language === 'sh') {
      expect(shell(text)).toMatchObject({ status: 0, stderr: '' });
    } else {
      expect(shell(text.match(/(?<=^\$ ).*/gm).join('\n')).stdout).toBe(text.replace(/^\$ .*\n/gm, ''));
    }
  }

  // The last change has left the reference out of date, and breaks the schema.
  shell('git update-ref refs/remotes/origin/main HEAD');
  const { steps } = parse(fs.readFileSync(path.join(cwd, '.github/workflows/schema.yaml'), 'utf8')).jobs.schema;
  const commands = steps.map(({ run }) => run).filter((run) => run?.startsWith('npx'));
  expect(commands.map((command) => `${command.split(' ')[2]} ${shell(command).status}`)).toEqual([
    'check 0',
    'test 0',
    'docs 1',
    'types 0',
    'diff 1',
  ]);
});
