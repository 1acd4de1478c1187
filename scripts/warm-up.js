// Takes the built program through the usual requests on examples/, so that their bytecode is saved for later starts.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { NO_CATALOGS, SERVER, TestClient } from '../test/lsp/client.js';

const examples = path.join(import.meta.dirname, '../examples');
const program = ['--require', path.join(import.meta.dirname, 'save-bytecode.cjs'), SERVER];

/** A file, and a key being typed on a new third line. */
const EDITS = [
  ['shop.yaml', 're\n'],
  ['mailer.json', '  "re",\n'],
];

export async function warmUp() {
  spawnSync(process.execPath, [...program, 'check', '--offline', '--no-catalog', examples]);
  const client = TestClient.spawn({ command: [process.execPath, ...program, '--stdio'] });
  const schemas = { 'service.schema.json': '*.yaml' };
  const settings = { schemawise: { offline: true }, yaml: { ...NO_CATALOGS.yaml, schemas } };
  await client.initialize({ settings, rootUri: pathToFileURL(examples).href });
  for (const [name, typed] of EDITS) {
    const uri = pathToFileURL(path.join(examples, name)).href;
    const start = { line: 2, character: 0 };
    client.open(uri, fs.readFileSync(path.join(examples, name), 'utf8'));
    await client.diagnostics(uri);
    await client.ask('hover', uri, { position: { line: 2, character: 4 } });
    for (const method of ['documentSymbol', 'foldingRange', 'documentLink', 'codeLens']) await client.ask(method, uri);
    client.edit(uri, typed, { start, end: start });
    await client.ask('completion', uri, { position: { line: 2, character: typed.indexOf('re') + 2 } });
    await client.diagnostics(uri);
  }
  await client.stop();
}
