import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { layersRule, NODE_LAYERS } from './scripts/eslint-layers.js';

const NODE_GLOBALS = ['process', 'Buffer', 'require', 'setImmediate'];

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
  {
    files: ['server/src/**/*.ts'],
    plugins: { schemawise: { rules: { layers: layersRule } } },
    rules: { 'schemawise/layers': 'error' },
  },
  {
    files: ['server/src/*/**/*.ts'],
    ignores: NODE_LAYERS.map((layer) => `server/src/${layer}/**`),
    rules: { 'no-restricted-globals': ['error', ...NODE_GLOBALS, 'fetch'] },
  },
  { files: ['server/src/browser/**'], rules: { 'no-restricted-globals': ['error', ...NODE_GLOBALS] } },
);
