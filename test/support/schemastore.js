// SchemaStore's schemas and samples, for the checks in test/corpus. They take DATA [--only TEXT].
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { parse as parseJsonc } from 'jsonc-parser';
import { parse as parseYaml } from 'yaml';
import { createNodeHost, DownloadError, LanguageService } from '../../server/dist/index.js';

const TIME_LIMIT_MS = 10_000;
const HOSTED = /^https?:\/\/(?:json\.|www\.)?schemastore\.org\/([\w.-]+?)(?:\.json)?$/;

const { values: options, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: 'string' } } });
const folder = path.resolve(positionals[0], 'schemastore/schemas');
const { samples } = JSON.parse(fs.readFileSync(path.join(folder, '../cases.json'), 'utf8'));

/** SchemaStore's addresses are answered from the folder, and there are no others. */
async function download(url) {
  const file = path.join(folder, `${HOSTED.exec(url)?.[1]}.json`);
  if (!fs.existsSync(file)) throw new DownloadError('it is not in the corpus', 'not-found');
  return { text: fs.readFileSync(file, 'utf8'), url };
}

/** Each as `{name, valid, value}`. */
export const samplesOf = (schemaName) =>
  Object.entries(samples)
    .filter(([, { schema }]) => schema === schemaName)
    .map(([name, { text }]) => ({
      name,
      valid: name.startsWith('test/'),
      value: name.endsWith('.json') ? parseJsonc(text) : parseYaml(text, { merge: true, maxAliasCount: -1 }),
    }));

export function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

/** Yields `{name, text, skipped}` for each schema. */
export const generatedTexts = (method, generateOptions = {}) =>
  answersFor((service, location) => service[method](location, { ...generateOptions, skipBrokenReferences: true }));

/** Yields what `ask` gives for each schema, with its name, from a fresh service. A crash or a slow answer fails the check. */
export async function* answersFor(ask) {
  const names = fs.readdirSync(folder).filter((name) => name.endsWith('.json') && name.includes(options.only ?? ''));
  const host = { ...createNodeHost(), download, watch: () => () => {} };
  let [slowest, incomplete] = [{ milliseconds: 0 }, 0];
  for (const name of names) {
    const service = new LanguageService({ host });
    const location = pathToFileURL(path.join(folder, name)).href;
    const start = process.cpuUsage();
    const result = await ask(service, location).catch((error) => fail(`${name}: ${error.stack}`));
    const { user, system } = process.cpuUsage(start);
    const milliseconds = Math.round((user + system) / 1000);
    service.dispose();
    if (milliseconds > slowest.milliseconds) slowest = { name, milliseconds };
    if (milliseconds > TIME_LIMIT_MS) fail(`${name} took ${milliseconds} ms`);
    if (result?.skipped?.length) incomplete++;
    if (result) yield { name, ...result };
  }
  console.log(`${names.length} schemas${incomplete ? `, ${incomplete} with references that lead nowhere here` : ''}`);
  console.log(`The slowest, ${slowest.name}, took ${slowest.milliseconds} ms of CPU time`);
}
