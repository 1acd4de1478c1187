import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { extensionManifest } from '../../scripts/extension-manifest.js';
import { noticesFor } from '../../scripts/notices.js';
import { syntaxOf } from '../../server/src/workspace/files/file-types.js';

const root = path.join(import.meta.dirname, '../..');
const { contributes, activationEvents } = extensionManifest();
const settings = Object.assign({}, ...contributes.configuration.map((section) => section.properties));

test('every setting is described, and links only to settings that exist', () => {
  for (const [name, { description, markdownDescription = description }] of Object.entries(settings)) {
    expect(markdownDescription, name).toMatch(/\w.*\.$/s);
    for (const [, linked] of markdownDescription.matchAll(/`#(.+?)#`/g)) expect(settings).toHaveProperty([linked]);
  }
});

test("a workspace's settings cannot carry credentials or trust", () => {
  for (const name of ['headers', 'caFile', 'allowedHosts']) {
    expect(settings[`schemawise.download.${name}`].scope).toBe('machine');
  }
});

test('the server knows every language that starts the extension', () => {
  const ids = activationEvents.map((event) => event.replace('onLanguage:', ''));
  expect(ids).toContain('dockercompose');
  expect(ids.filter((languageId) => !syntaxOf({ uri: 'untitled:Untitled-1', languageId }))).toEqual([]);
});

test('each grammar is where the manifest says, under the scope that it says', () => {
  for (const grammar of contributes.grammars) {
    expect(JSON.parse(fs.readFileSync(path.join(root, grammar.path), 'utf8')).scopeName).toBe(grammar.scopeName);
  }
});

test('the notices hold the licence of each bundled package once', () => {
  const bundling = (...files) => ({
    outputs: { out: { inputs: Object.fromEntries(files.map((file) => [file, {}])) } },
  });
  const first = noticesFor([bundling('node_modules/yaml/a.js', 'node_modules/yaml/b.js', 'server/src/main.ts')], root);
  const both = noticesFor([bundling('node_modules/yaml/a.js'), bundling('node_modules/@eslint/js/a.js')], root, first);
  expect(both.match(/^\S+(?= \d+\.\d+\.\d+ \()/gm)).toEqual(['@eslint/js', 'yaml']);
  expect(both).toContain(fs.readFileSync(path.join(root, 'node_modules/yaml/LICENSE'), 'utf8').trim());
});
