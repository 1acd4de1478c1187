// Runs the schema checks on all of SchemaStore's schemas, offline, and applies the first fix of each kind in each.
// Usage: node test/corpus/schemas.js DATA [--sample SEED] [--code CODE]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createNodeHost, LanguageService } from '../../server/dist/index.js';

const CODES = [
  'misspelt-keyword',
  'misspelt-required',
  'broken-reference',
  'ignored-keyword',
  'wrong-draft',
  'invalid-pattern',
  'contradictory-limits',
  'invalid-example',
];
const SAMPLE_SIZE = 50;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { sample: { type: 'string' }, code: { type: 'string' } },
});
const folder = path.resolve(positionals[0], 'schemastore/schemas');
const cacheFolder = fs.mkdtempSync(path.join(os.tmpdir(), 'schemawise-corpus-'));
const service = new LanguageService({
  host: createNodeHost({ cacheFolder }),
  settings: { schemawise: { offline: true }, yaml: { schemaStore: { enable: false } } },
});

const findings = [];
const failures = [];
let fixes = 0;

const diagnose = (uri) => service.diagnostics(uri, { ruleLocations: false });

async function tryFix(document, diagnostic, before) {
  const { uri } = document;
  const { code, range, message } = diagnostic;
  const actions = await service.codeActions(uri, range, ['quickfix']);
  const action = actions.find(({ diagnostics }) => diagnostics.some((each) => each.message === message));
  if (!action) return;
  service.open(uri, TextDocument.applyEdits(document, action.edit.changes[uri]));
  const after = await diagnose(uri);
  const count = (all) => all.filter((each) => each.message === message).length;
  if (count(after) >= count(before) || after.some((each) => each.code === 'syntax')) {
    failures.push(`${uri}:${range.start.line + 1}: "${action.title}" does not mend ${code}`);
  }
  fixes++;
  service.open(uri, document.getText());
}

async function check(name) {
  const file = path.join(folder, name);
  const document = TextDocument.create(pathToFileURL(file).href, 'json', 0, fs.readFileSync(file, 'utf8'));
  service.open(document.uri, document.getText());
  const all = await diagnose(document.uri);
  findings.push(...all.map((diagnostic) => ({ name, ...diagnostic })));
  for (const code of CODES) {
    const first = all.find((diagnostic) => diagnostic.code === code);
    if (first) await tryFix(document, first, all);
  }
  service.close(document.uri);
}

const names = fs.readdirSync(folder).filter((name) => name.endsWith('.json'));
for (const name of names) await check(name).catch((error) => failures.push(`${name}: ${error.stack}`));
service.dispose();
fs.rmSync(cacheFolder, { recursive: true });

console.log(`${names.length} schemas, ${fixes} fixes applied, ${failures.length} failures`);
for (const code of new Set([...CODES, ...findings.map((finding) => finding.code)])) {
  const own = findings.filter((finding) => finding.code === code);
  console.log(`${code}: ${own.length} in ${new Set(own.map(({ name }) => name)).size} schemas`);
}

let listed = findings.filter(({ code }) =>
  options.code ? code === options.code : options.sample && CODES.includes(code),
);
if (options.sample) {
  const size = Math.min(SAMPLE_SIZE, listed.length);
  [listed] = fc.sample(fc.subarray(listed, { minLength: size, maxLength: size }), {
    seed: Number(options.sample),
    numRuns: 1,
    unbiased: true,
  });
}
for (const { name, range, code, message } of listed) console.log(`${name}:${range.start.line + 1} ${code} ${message}`);
for (const failure of failures) console.error(failure);
process.exitCode = failures.length ? 1 : 0;
