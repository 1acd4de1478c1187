// One seeded run of the commands that take schemas, and of `--fix`. It throws on whatever should never happen.
import assert from 'node:assert';
import { LanguageService, Refusal } from '../../server/src/index.js';
import { SCHEMA } from '../features/diagnostics/schema.js';
import { memoryHost, ROOT, uriOf } from '../support/memory-host.js';
import { editSequence, seeded, yamlDocument } from '../syntax/generators.js';
import { mutatedSchema } from './mutate.js';

/** Gives the number of requests that it made. */
export async function fuzzCommands(seed) {
  const random = seeded(seed);
  const files = { 'schema.json': mutatedSchema(random, SCHEMA), 'new.json': mutatedSchema(random, SCHEMA) };
  const [before, after] = Object.keys(files).map(uriOf);
  const options = { host: memoryHost(files), folders: [{ uri: ROOT, name: 'project' }] };
  const service = new LanguageService({ ...options, schema: before });
  const { text } = [...editSequence(random, yamlDocument(random), 'yaml', 3)].at(-1);
  const skipping = { skipBrokenReferences: true };
  const commands = {
    markdown: () => service.docs(before, skipping),
    html: () => service.docs(before, { ...skipping, format: 'html' }),
    types: () => service.types(before, skipping),
    bundle: async () => JSON.parse((await service.bundle(before, skipping)).text),
    diff: () => new LanguageService(options).diff(before, after),
    same: async () =>
      assert.notStrictEqual((await new LanguageService(options).diff(before, before)).verdict, 'breaking'),
    infer: () => service.infer([{ uri: uriOf('a.yaml'), text }]),
    async fix() {
      const once = await service.fix(uriOf('a.yaml'), text, { unsafe: true });
      assert.strictEqual((await service.fix(uriOf('a.yaml'), once.text, { unsafe: true })).text, once.text);
    },
  };
  for (const [name, command] of Object.entries(commands)) {
    await command().catch((cause) => {
      if (cause instanceof Refusal) return;
      throw new Error(`Seed ${seed}, ${name}: ${cause.message}\n${JSON.stringify({ ...files, text })}`, { cause });
    });
  }
  return Object.keys(commands).length;
}
