import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createNodeHost } from '../../../server/src/node/host.js';
import { uriOf } from '../../../server/src/node/paths.js';
import { LanguageService } from '../../../server/src/service/language-service.js';
import { folderWith } from '../../node/support.js';
import { commitAll } from '../../support/git.js';

const DRAFT = '$schema: https://json-schema.org/draft/2020-12/schema\n';
const schema = (maximum) => `${DRAFT}type: object\nproperties:\n  port:\n    maximum: ${maximum}\n`;
const document = (port) => `# yaml-language-server: $schema=../schema.yaml\nport: ${port}\n`;

/** A service on a folder whose `schema.yaml` is open. `save` changes that file and gives its breaks. */
function editing(files, { settings, isCommitted = true } = {}) {
  const folder = folderWith(files);
  if (isCommitted) commitAll(folder);
  const host = createNodeHost({ cacheFolder: folderWith() });
  const [gitRevision, onInvalidate] = [vi.spyOn(host, 'gitRevision'), vi.fn()];
  const service = new LanguageService({
    host,
    folders: [{ uri: uriOf(folder), name: 'project' }],
    settings: { schemawise: { offline: true, catalog: { enable: false }, ...settings } },
    onInvalidate,
  });
  onTestFinished(() => service.dispose());
  const uri = uriOf(path.join(folder, 'schema.yaml'));
  service.open(uri, files['schema.yaml']);
  const breaks = async () => (await service.diagnostics(uri)).filter(({ code }) => code === 'breaking-change');
  async function save(text) {
    service.change(uri, [{ text }]);
    fs.writeFileSync(path.join(folder, 'schema.yaml'), text);
    await service.compareWithCommit(uri);
    return breaks();
  }
  return { folder, service, uri, gitRevision, onInvalidate, breaks, save };
}

test('a saved schema shows its break on the line, with the example and the files that would fail', async () => {
  const documents = {
    'a/high.yaml': document(50),
    'a/low.yaml': document(5),
    'a/wrong.yaml': document(500),
    'a/other.yaml': 'port: 50',
  };
  const { save, onInvalidate } = editing({ 'schema.yaml': schema(99), ...documents });
  expect(await save(schema(9))).toMatchObject([
    {
      severity: 3,
      range: { start: { line: 4, character: 4 }, end: { line: 4, character: 11 } },
      message:
        '"port" must now be at most 9. Before, it had to be at most 99. The committed version accepts {"port": 10}. ' +
        'With this version of the schema, a/high.yaml would fail.',
    },
  ]);
  expect(onInvalidate).toHaveBeenCalled();
  expect(await save(schema(999))).toEqual([]);
});

test('the break goes with the next edit, and with a commit', async () => {
  const { folder, service, uri, save, breaks } = editing({ 'schema.yaml': schema(99) });
  await save(schema(9));
  service.change(uri, [{ text: `\n${schema(9)}` }]);
  expect(await breaks()).toEqual([]);
  expect(await save(schema(9))).toHaveLength(1);
  commitAll(folder);
  await expect.poll(breaks, { timeout: 20_000 }).toEqual([]);
});

test('a file of nothing but definitions is compared by each, and names the users of those who take from it', async () => {
  const library = (maximum) => `${DRAFT}$defs:\n  port:\n    maximum: ${maximum}\n`;
  const { save } = editing({
    'schema.yaml': library(99),
    'main.json': { properties: { port: { $ref: 'schema.yaml#/$defs/port' } } },
    'app.json': { $schema: './main.json', port: 50 },
  });
  expect((await save(library(9)))[0].message).toMatch(/^port: .* accepts 10\. .* app\.json would fail\.$/);
});

test('with the setting off, and for a file that is no schema, Git is not run', async () => {
  const off = editing({ 'schema.yaml': schema(99) }, { settings: { reportBreakingChanges: false } });
  expect(await off.save(schema(9))).toEqual([]);
  const data = editing({ 'schema.yaml': 'name: a\nproperties: [1]\n' });
  expect(await data.save('name: a\nproperties: [2]\n')).toEqual([]);
  for (const { gitRevision } of [off, data]) expect(gitRevision).not.toHaveBeenCalled();
});

test('nothing is said outside a repository, or of a schema that does not parse', async () => {
  expect(await editing({ 'schema.yaml': schema(99) }, { isCommitted: false }).save(schema(9))).toEqual([]);
  expect(await editing({ 'schema.yaml': schema(99) }).save(`${schema(9)}  : [`)).toEqual([]);
});
