import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const root = path.join(import.meta.dirname, '../..');

test('the grammars give the scopes that syntaxes/tests marks', async () => {
  const runner = 'node_modules/vscode-tmgrammar-test/dist/unit.js';
  const args = [runner, '--config', 'syntaxes/tests/grammars.json', 'syntaxes/tests/*.{yaml,jsonc,json5}'];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root }).catch((failure) => failure);
  expect(stdout.match(/run success/g), stdout).toHaveLength(4);
});
