// Holds `check --format sarif` against the SARIF 2.1.0 schema, with Ajv as the judge.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';

const schemas = path.resolve(process.argv[2], 'schemastore/schemas');
const command = path.join(import.meta.dirname, '../../server/bin/schemawise.js');

const FILES = {
  's.json': '{"properties": {"a": {"type": "integer"}, "old": {"deprecated": true}}, "additionalProperties": false}',
  'clean.yaml': 'a: 1\n',
  'odd #%[é]{0} name/a b.yaml': 'a: "{0} [x](1)"\nold: &unused 1\n"\\e[2J": 1\n',
  'broken.json': '{"a": [1,\n',
  'lines.jsonl': '{"a": 1}\n{"a": "x"}\n',
  'legacy.yaml': Buffer.from('a: é', 'latin1'),
  'lost.json': '{"$schema": "gone.json"}',
};

/** A name, the arguments, and the least number of results. */
const RUNS = [
  ['no findings', ['--schema', 's.json', 'clean.yaml'], 0],
  ['every severity and odd names', ['--schema', 's.json', '.'], 7],
  ['failures', ['lost.json', 'gone.yaml'], 1],
  ['standard input', ['--schema', 's.json', '-'], 1],
  ['a file outside the folder', ['--schema', 's.json', path.join(schemas, 'sarif-2.1.0.json')], 1],
];

const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false, allErrors: true }));
const validate = ajv.compile(JSON.parse(fs.readFileSync(path.join(schemas, 'sarif-2.1.0.json'), 'utf8')));

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'schemawise-sarif-'));
for (const [name, content] of Object.entries(FILES)) {
  fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
  fs.writeFileSync(path.join(cwd, name), content);
}

const common = [command, 'check', '--format', 'sarif', '--offline', '--no-catalog', '--cache-dir', '.cache'];
for (const [name, args, least] of RUNS) {
  const log = JSON.parse(
    spawnSync(process.execPath, [...common, ...args], { cwd, input: 'a: x', encoding: 'utf8' }).stdout,
  );
  const { length } = log.runs[0].results;
  const verdict = !validate(log) ? ajv.errorsText(validate.errors) : length < least ? 'too few results' : 'valid';
  console.log(`${name}: ${length} results, ${verdict}`);
  if (verdict !== 'valid') process.exitCode = 1;
}
fs.rmSync(cwd, { recursive: true });
