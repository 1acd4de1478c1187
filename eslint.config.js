import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The layers of docs/architecture.md, lowest first. A layer imports only from its own rank and below. */
const RANKS = [
  ['base'],
  ['syntax'],
  ['schema'],
  ['workspace', 'ecosystems'],
  ['features'],
  ['service'],
  ['node'],
  ['lsp', 'cli'],
];
const HOSTED = ['node', 'lsp', 'cli'];

function layerRules(layer, rank) {
  const above = RANKS.slice(rank + 1).flat();
  const patterns = [];
  if (above.length) {
    patterns.push({ regex: `^(\\.\\./)+(${above.join('|')})(/|\\.js$)`, message: 'Imports run one way.' });
  }
  if (!HOSTED.includes(layer)) {
    patterns.push({ regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'The core reaches Node through Host.' });
  }
  if (layer !== 'lsp') {
    patterns.push({ regex: '^vscode-(languageserver|jsonrpc)(/|$)', message: 'Only lsp/ knows the connection.' });
  }
  return {
    files: [`server/src/${layer}/**`, `server/src/${layer}.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': HOSTED.includes(layer) ? 'off' : ['error', 'process', 'Buffer', 'require', 'fetch'],
    },
  };
}

export default defineConfig(
  { ignores: ['**/dist'] },
  js.configs.recommended,
  { files: ['**/*.{js,cjs,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['server/bin/*.js'], languageOptions: { sourceType: 'commonjs' } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { '@typescript-eslint/consistent-type-imports': 'error', 'no-console': 'error' },
  },
  RANKS.flatMap((layers, rank) => layers.map((layer) => layerRules(layer, rank))),
);
