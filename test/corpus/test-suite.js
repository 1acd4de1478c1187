// Runs the JSON Schema Test Suite's files as `schemawise test` does. Usage: node test/corpus/test-suite.js DATA
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createNodeHost, LanguageService } from '../../server/dist/index.js';

/** These expect `format` to be a mere annotation, and Schemawise checks it. */
const SKIPPED = ['draft2019-09/format.json', 'draft2020-12/format.json'];

const suite = path.resolve(process.argv[2], 'json-schema-test-suite');
const download = async (url) => ({
  url,
  text: fs.readFileSync(path.join(suite, 'remotes', new URL(url).pathname), 'utf8'),
});
const service = new LanguageService({ host: { ...createNodeHost(), download, watch: () => () => {} } });

let passing = 0;
for (const name of fs.readdirSync(path.join(suite, 'tests'), { recursive: true })) {
  if (!/^draft[\d-]+\/[^/]+\.json$/.test(name) || SKIPPED.includes(name)) continue;
  const file = path.join(suite, 'tests', name);
  const { cases, errors } = await service.test(pathToFileURL(file).href, fs.readFileSync(file, 'utf8'));
  const failures = [...errors, ...cases.filter(({ passed }) => !passed)];
  for (const { range, message } of failures) console.error(`${name}:${range.start.line + 1}: ${message}`);
  if (failures.length || !cases.length) process.exitCode = 1;
  passing += cases.filter(({ passed }) => passed).length;
}
service.dispose();
console.log(`${passing} cases pass`);
