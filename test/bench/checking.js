import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { stringify } from 'yaml';
import { SERVER } from '../lsp/client.js';
import { figure, median, table, timed } from './measure.js';
import { peers } from './peers.js';
import { SMALL_FILE_SCHEMA, smallFile } from './workloads.js';

const ROUNDS = 11;
const WRITERS = { json: (value) => JSON.stringify(value, null, 2), yaml: stringify };

async function run(scratch, args) {
  let result;
  const flags = ['--require', path.join(import.meta.dirname, 'report-peak.cjs')];
  const options = {
    cwd: scratch.folder,
    env: { ...process.env, ...scratch.env },
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  };
  const time = await timed(() => (result = spawnSync(process.execPath, [...flags, ...args], options)));
  if (result.status !== 0) throw new Error(`${args.join(' ')} failed: ${result.stderr}`);
  return { time, memory: Number(result.output[3]) / 1024 };
}

export async function checking(scratch) {
  const { ajv } = peers();
  const row = table('Checking small files: ajv-cli / ours, then ours in ms or MB', ['Files', 'time', 'memory']);
  scratch.write('schema.json', SMALL_FILE_SCHEMA);
  for (const [extension, write] of Object.entries(WRITERS)) {
    for (const count of [1000, 10_000]) {
      const folder = `${extension}-${count}`;
      for (let index = 0; index < count; index++)
        scratch.write(`${folder}/${index}.${extension}`, write(smallFile(index)));
      const [ours, theirs] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        ours.push(await run(scratch, [SERVER, 'check', '--offline', '--schema', 'schema.json', `${folder}/*`]));
        theirs.push(await run(scratch, [ajv, 'validate', '--strict=false', '-s', 'schema.json', '-d', `${folder}/*`]));
      }
      const cells = ['time', 'memory'].map((name) => {
        const [own, other] = [ours, theirs].map((runs) => median(runs.map((each) => each[name])));
        return `${figure(other / own)} (${figure(own)})`;
      });
      row(`${count} ${extension}`, ...cells);
    }
  }
}
