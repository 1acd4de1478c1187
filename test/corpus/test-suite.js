// Runs the JSON Schema Test Suite's files as `schemawise test` does, and then again with each schema bundled.
// Usage: node test/corpus/test-suite.js DATA
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createNodeHost, LanguageService } from '../../server/dist/index.js';

/** These expect `format` to be a mere annotation, and Schemawise checks it. */
const SKIPPED = ['draft2019-09/format.json', 'draft2020-12/format.json'];
const DRAFTS = {
  draft4: 'http://json-schema.org/draft-04/schema#',
  draft6: 'http://json-schema.org/draft-06/schema#',
  draft7: 'http://json-schema.org/draft-07/schema#',
};

const suite = path.resolve(process.argv[2], 'json-schema-test-suite');
const remote = (url) => fs.readFileSync(path.join(suite, 'remotes', new URL(url).pathname), 'utf8');
const host = { ...createNodeHost(), watch: () => () => {} };
const service = new LanguageService({ host: { ...host, download: async (url) => ({ url, text: remote(url) }) } });
const offline = new LanguageService({ host: { ...host, download: () => Promise.reject(new Error('it is outside')) } });

async function passing(runner, name, uri, text) {
  const { cases, errors } = await runner.test(uri, text);
  const failures = [...errors, ...cases.filter(({ passed }) => !passed)];
  for (const { description = '', message } of failures) console.error(`${name}: ${description} ${message}`);
  if (failures.length || !cases.length) process.exitCode = 1;
  return cases.filter(({ passed }) => passed).length;
}

async function bundled({ schema, ...group }, draft) {
  const uri = 'file:///unsaved/schema.json';
  service.open(uri, JSON.stringify(typeof schema === 'object' ? { $schema: DRAFTS[draft], ...schema } : schema));
  return { ...group, schema: JSON.parse((await service.bundle(uri)).text) };
}

let [asWritten, asBundles] = [0, 0];
for (const name of fs.readdirSync(path.join(suite, 'tests'), { recursive: true })) {
  if (!/^draft[\d-]+\/[^/]+\.json$/.test(name) || SKIPPED.includes(name)) continue;
  const file = path.join(suite, 'tests', name);
  const [uri, text] = [pathToFileURL(file).href, fs.readFileSync(file, 'utf8')];
  asWritten += await passing(service, name, uri, text);
  const groups = [];
  for (const group of JSON.parse(text)) groups.push(await bundled(group, path.dirname(name)));
  asBundles += await passing(offline, `${name}, bundled`, uri, JSON.stringify(groups));
}
for (const each of [service, offline]) each.dispose();
console.log(`${asWritten} cases pass, and ${asBundles} with their schemas bundled`);
