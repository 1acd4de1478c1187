// Installs CRDs in a real API server, changes their resources in one place each, and compares our verdict with its.
// It also confirms the table of CEL cases. It needs a build and a throw-away server, since the CRDs stay installed.
// node test/oracle/custom-resources.js [--seed N] [--changes N] [--failures] [FILE...]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { parseAllDocuments } from 'yaml';
import { createNodeHost, LanguageService } from '../../server/dist/index.js';
import { CEL_CASES, SELF, SELF_SCHEMA } from '../ecosystems/kubernetes/cel-cases.js';
import { crdWith, resourceWith } from '../ecosystems/kubernetes/custom-resources.js';
import { addressOf, agent, request } from './api-server.js';
import { Mutator } from './mutator.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    changes: { type: 'string', default: '1000' },
    failures: { type: 'boolean' },
  },
});

const CRDS = '/apis/apiextensions.k8s.io/v1/customresourcedefinitions';
const isAccepted = async (url, value) => (await request('POST', url, JSON.stringify(value))).status < 300;

/** The server takes a moment to serve a new kind. */
async function awaitAddress(resource) {
  for (let tries = 0; tries < 20; tries++) {
    const address = await addressOf(resource);
    if (address) return address;
    await sleep(250);
  }
  return undefined;
}

async function confirmCelCases() {
  const crdOf = (rules) => crdWith({ ...SELF_SCHEMA, 'x-kubernetes-validations': rules });
  const known = [];
  for (const [rule, expected] of CEL_CASES) {
    if (await isAccepted(`${CRDS}?dryRun=All`, crdOf([{ rule }]))) known.push([rule, expected]);
    else console.log(`SKIPPED, as this server does not take it: ${rule}`);
  }
  await isAccepted(CRDS, crdOf(known.map(([rule], index) => ({ rule, message: `<${index}>` }))));
  const resource = resourceWith(SELF);
  const { body } = await request('POST', (await awaitAddress(resource))(resource), JSON.stringify(resource));
  const wrong = known.filter(([, expected], index) => {
    const cause = body.details.causes.find(({ message }) => message.includes(`<${index}>`));
    return expected !== (!cause || (cause.message.includes('evaluating rule') && 'error'));
  });
  for (const [rule] of wrong) console.log(`WRONG: ${rule}`);
  console.log(`CEL cases confirmed: ${known.length - wrong.length}/${known.length}`);
}

/** Formats and parsers show their edges only under changes of single characters. */
class TextMutator extends Mutator {
  change(parent, steps) {
    const { random } = this;
    const key = steps.at(-1);
    if (typeof parent[key] !== 'string' || random.pick([true, false, false])) return super.change(parent, steps);
    const chars = [...parent[key]];
    const inserted = random.pick([[], [random.pick(chars) ?? 'a'], [random.pick([...'019afzTZ .,:-_+/%@#?=[]é'])]]);
    chars.splice(random.pick([...chars.keys(), chars.length]), random.pick([0, 1]), ...inserted);
    return `set to ${JSON.stringify((parent[key] = chars.join('')))}`;
  }
}

const samples = path.join(import.meta.dirname, 'custom-resources');
const files = positionals.length ? positionals : fs.readdirSync(samples).map((name) => path.join(samples, name));
const documents = files
  .flatMap((file) => parseAllDocuments(fs.readFileSync(file, 'utf8'), { version: '1.1' }))
  .map((document) => JSON.parse(JSON.stringify(document.toJS())))
  .filter((document) => document?.kind);
const resources = documents.filter(({ kind }) => kind !== 'CustomResourceDefinition');

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'crds-'));
const installed = new Set();
for (const crd of documents.filter(({ kind }) => kind === 'CustomResourceDefinition')) {
  if (!(await isAccepted(CRDS, crd))) continue;
  fs.writeFileSync(path.join(folder, `${crd.metadata.name}.json`), JSON.stringify(crd));
  for (const { name, served } of crd.spec.versions)
    if (served) installed.add(`${crd.spec.group}/${name} ${crd.spec.names.kind}`);
}
if (!positionals.length) await confirmCelCases();

const uri = pathToFileURL(folder).href;
const service = new LanguageService({
  host: createNodeHost(),
  folders: [{ uri, name: 'crds' }],
  settings: { schemawise: { offline: true } },
});
const mutator = new TextMutator(resources, Number(options.seed));
const tally = { caught: [0, 0], quiet: [0, 0] };

for (const resource of resources.filter(({ apiVersion, kind }) => installed.has(`${apiVersion} ${kind}`))) {
  const address = await awaitAddress(resource);
  if (!address) continue;
  for (const { change, value } of [
    { change: 'unchanged', value: resource },
    ...mutator.variants(resource, Number(options.changes)),
  ]) {
    const text = JSON.stringify(value, null, 1);
    const [{ status, body }, { diagnostics }] = await Promise.all([
      request('POST', address(value), text),
      service.check(`${uri}/resource.json`, text, 'json'),
    ]);
    const complaint = diagnostics.find(({ severity }) => severity <= 2)?.message;
    const isRefused = status === 400 || status === 422;
    if (status >= 300 && !isRefused) continue;
    const counts = tally[isRefused ? 'caught' : 'quiet'];
    counts[1]++;
    if (isRefused === Boolean(complaint)) counts[0]++;
    else if (options.failures) {
      const said = isRefused ? body.message.replace(/^.*? is invalid: /, '') : complaint;
      console.log(`${isRefused ? 'MISSED' : 'ALARM'} ${resource.kind} ${change}: ${said.slice(0, 200)}`);
    }
    if (isRefused && change === 'unchanged') break;
  }
}
service.dispose();
agent.destroy();
fs.rmSync(folder, { recursive: true });
const figures = Object.entries(tally).map(
  ([name, [held, all]]) => `${name} ${held}/${all} (${((100 * held) / all).toFixed(2)}%)`,
);
console.log(`${installed.size} types, seed ${options.seed}: ${figures.join(', ')}`);
