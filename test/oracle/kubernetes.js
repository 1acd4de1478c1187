// Changes valid manifests in one place each, and compares our verdict with a real API server's.
// It needs a server at API_URL (https://127.0.0.1:6443) with API_TOKEN and API_CA, and a build. Nothing is stored.
// node test/oracle/kubernetes.js [--seed N] [--changes N] [--only KIND] [--failures] [FILE...]
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { parseAllDocuments } from 'yaml';
import { createNodeHost, LanguageService } from '../../server/dist/index.js';
import { addressOf, agent, request } from './api-server.js';
import { Mutator } from './mutator.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    changes: { type: 'string', default: '100' },
    only: { type: 'string' },
    failures: { type: 'boolean' },
  },
});

const service = new LanguageService({ host: createNodeHost(), settings: { schemawise: { offline: true } } });

async function ourComplaint(text) {
  const { diagnostics } = await service.check('untitled:manifest.json', text, 'json');
  return diagnostics.find(({ severity }) => severity <= 2)?.message;
}

const folder = path.join(import.meta.dirname, 'manifests');
const files = positionals.length ? positionals : fs.readdirSync(folder).map((name) => path.join(folder, name));
const manifests = files
  .flatMap((file) => parseAllDocuments(fs.readFileSync(file, 'utf8'), { version: '1.1' }))
  .map((document) => JSON.parse(JSON.stringify(document.toJS())))
  .filter((manifest) => manifest?.kind);
const mutator = new Mutator(manifests, Number(options.seed));
const tally = { caught: [0, 0], quiet: [0, 0] };
const kinds = new Set();

for (const manifest of manifests.filter(({ kind }) => !options.only || options.only.split(',').includes(kind))) {
  const address = await addressOf(manifest);
  if (!address) continue;
  kinds.add(manifest.kind);
  for (const { change, value } of [
    { change: 'unchanged', value: manifest },
    ...mutator.variants(manifest, Number(options.changes)),
  ]) {
    const text = JSON.stringify(value, null, 1);
    const [{ status, body }, complaint] = await Promise.all([
      request('POST', address(value), text),
      ourComplaint(text),
    ]);
    const isRefused = status === 400 || status === 422;
    if (status >= 300 && change === 'unchanged') {
      console.log(
        `SKIPPED ${manifest.kind} ${manifest.metadata?.name}, which the server refuses as it is: ${body.message}`,
      );
      break;
    }
    // Admission and conflicts with stored resources say nothing of the manifest.
    if (status >= 300 && !isRefused) continue;
    const counts = tally[isRefused ? 'caught' : 'quiet'];
    counts[1]++;
    if (isRefused === Boolean(complaint)) counts[0]++;
    else if (options.failures) {
      const said = isRefused ? body.message.replace(/^.*? is invalid: /, '') : complaint;
      console.log(`${isRefused ? 'MISSED' : 'ALARM'} ${manifest.kind} ${change}: ${said.split('\n')[0].slice(0, 200)}`);
    }
  }
}
service.dispose();
agent.destroy();
const figures = Object.entries(tally).map(
  ([name, [held, all]]) => `${name} ${held}/${all} (${((100 * held) / all).toFixed(2)}%)`,
);
console.log(`${kinds.size} kinds, seed ${options.seed}: ${figures.join(', ')}`);
