import path from 'node:path';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { layersRule } from '../../scripts/eslint-layers.js';

const root = path.join(import.meta.dirname, '../..');

function lint(file, code) {
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser: tseslint.parser },
    plugins: { schemawise: { rules: { layers: layersRule } } },
    rules: { 'schemawise/layers': 'error' },
  };
  return new Linter({ cwd: root })
    .verify(code, config, path.join(root, 'server/src', file))
    .map(({ message }) => message);
}

test.each([
  ['workspace/a.ts', "import { a } from '../ecosystems/index.js';", 'only the layers before it'],
  ['workspace/a/b.ts', "await import('../../ecosystems/index.js');", 'only the layers before it'],
  ['syntax/a.ts', "export * from '../schema/a.js';", 'only the layers before it'],
  ['syntax/a.ts', "type A = import('../schema/a.js').A;", 'only the layers before it'],
  ['cli/a.ts', "import '../lsp/main.js';", 'only the layers before it'],
  ['features/a.ts', "await import('node:fs');", 'only through Host'],
  ['service/a.ts', "import 'vscode-languageserver';", 'Only lsp/'],
  ['service/a.ts', 'await import(name);', 'literal path'],
])('%s may not have %s', (file, code, message) => {
  expect(lint(file, code)).toEqual([expect.stringContaining(message)]);
});

test('a layer may import its own folders, whatever they are called, and earlier layers', () => {
  expect(lint('schema/a/b.ts', "import '../names/c.js'; await import('../../syntax/tree.js');")).toEqual([]);
});
