// Takes the built program through the usual requests on examples/, so that their bytecode is saved for later starts.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';

const root = path.join(import.meta.dirname, '..');
const examples = path.join(root, 'examples');
const program = [
  '--require',
  path.join(root, 'scripts/save-bytecode.cjs'),
  path.join(root, 'server/bin/schemawise.js'),
];

const WORKFLOW = `on: push
name: Test
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - id: make
        run: make
      - if: \${{ steps.make.outcome == 'success' && env.CI }}
        run: make check
  ship: { needs: [build], uses: a/b/.github/workflows/c.yml@v1 }
`;

const MANIFEST = `apiVersion: apps/v1
kind: Deployment
metadata: { name: shop, labels: { app: shop } }
spec:
  selector: { matchLabels: { app: shop } }
  template:
    metadata: { labels: { app: shop } }
    spec:
      containers:
        - { name: main, image: shop, ports: [{ containerPort: 80 }], resources: { limits: { memory: 1Gi } } }
`;

/** A file, and a key being typed on a new third line. One without a text is in examples/. */
const EDITS = [
  { name: 'shop.yaml', languageId: 'yaml', typed: 're\n' },
  { name: 'mailer.json', languageId: 'json', typed: '  "re",\n' },
  { name: '.github/workflows/test.yml', languageId: 'yaml', typed: 're\n', text: WORKFLOW },
  { name: 'deployment.yml', languageId: 'yaml', typed: 're\n', text: MANIFEST },
];

/** What the examples lack and real files have: a valid document, the forms that the `yaml` library reads, more keywords. */
const FILES = {
  'valid.yaml': '? a\n: "\\t"\nb: >\n  text\nc: [1, true, null]\n',
  'valid.json': JSON.stringify({ a: '\t', b: 'text', c: [1, true, null] }),
  'schema.json': JSON.stringify({
    $schema: 'http://json-schema.org/draft-07/schema#',
    $id: 'urn:warm-up',
    definitions: { text: { type: ['string', 'null'], minLength: 1 } },
    allOf: [{ minProperties: 1 }, { not: { required: ['z'] } }],
    dependencies: { a: ['b'] },
    patternProperties: { '^[ab]$': { anyOf: [{ type: 'number' }, { $ref: '#/definitions/text' }] } },
    additionalProperties: { minItems: 1, uniqueItems: true, items: { if: { type: 'number' }, then: { maximum: 1 } } },
  }),
};

const JSON_SCHEMA = './service.schema.json';

const SETTINGS = {
  schemawise: {
    catalog: { enable: false },
    kubernetes: { url: examples, crdUrl: 'none' },
    download: { allowedHosts: ['127.0.0.1'] },
  },
  json: { schemas: [{ fileMatch: ['mailer.json'], url: JSON_SCHEMA }] },
  yaml: { schemas: { 'service.schema.json': '*.yaml' } },
};

/** Most schemas are downloaded, so the JSON file's comes from a server on loopback. */
async function serveSchema() {
  const schema = fs.readFileSync(path.join(examples, 'service.schema.json'));
  const server = http.createServer((_request, response) => response.end(schema)).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}/service.schema.json`;
}

const CAPABILITIES = {
  workspace: { configuration: true, diagnostics: { refreshSupport: true } },
  textDocument: {
    diagnostic: { relatedInformation: true },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    foldingRange: { lineFoldingOnly: true },
  },
};

async function openAndEdit(editor, { name, languageId, typed, ...given }, schemaUrl) {
  const file = path.join(examples, name);
  const uri = pathToFileURL(file).href;
  const ask = (method, position) => editor.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position });
  const start = { line: 2, character: 0 };
  const text = given.text ?? fs.readFileSync(file, 'utf8').replace(JSON_SCHEMA, schemaUrl);
  await editor.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
  for (const method of ['diagnostic', 'documentSymbol', 'foldingRange', 'documentLink', 'codeLens']) await ask(method);
  await ask('hover', { line: 2, character: 4 });
  const contentChanges = [{ range: { start, end: start }, text: typed }];
  await editor.sendNotification('textDocument/didChange', { textDocument: { uri, version: 2 }, contentChanges });
  await ask('completion', { line: 2, character: typed.indexOf('re') + 2 });
  await ask('diagnostic');
}

export async function warmUp() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'schemawise-'));
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(folder, name), text);
  const check = (...args) => spawnSync(process.execPath, [...program, 'check', '--offline', '--no-catalog', ...args]);
  check(examples);
  check('--schema', ...['schema.json', 'valid.json', 'valid.yaml'].map((name) => path.join(folder, name)));
  // A sandbox may forbid listening, and the program only starts a little more slowly for it.
  const schemaUrl = await serveSchema().catch(() => JSON_SCHEMA);
  const env = { ...process.env, SCHEMAWISE_CACHE_DIR: folder, no_proxy: '*' };
  const server = spawn(process.execPath, [...program, '--stdio'], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(server, 'exit');
  const editor = createMessageConnection(server.stdout, server.stdin);
  server.on('close', () => editor.dispose());
  editor.onRequest((method, params) =>
    method === 'workspace/configuration' ? params.items.map(({ section }) => SETTINGS[section] ?? null) : null,
  );
  editor.listen();
  const rootUri = pathToFileURL(examples).href;
  await editor.sendRequest('initialize', { processId: process.pid, rootUri, capabilities: CAPABILITIES });
  await editor.sendNotification('initialized', {});
  await editor.sendNotification('workspace/didChangeConfiguration', { settings: SETTINGS });
  for (const edit of EDITS) await openAndEdit(editor, edit, schemaUrl);
  await editor.sendRequest('shutdown');
  await editor.sendNotification('exit');
  await exited;
  fs.rmSync(folder, { recursive: true, force: true });
}
