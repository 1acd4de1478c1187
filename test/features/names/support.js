import { TextDocument } from 'vscode-languageserver-textdocument';
import { findings, openFixture } from '../../support/fixture.js';
import { ROOT } from '../../support/memory-host.js';

const reference = (kind) => ({ type: 'string', 'x-refers-to': kind });

/** Queues are declared by keys, workers by values, and each worker has ports of its own. */
export const schema = {
  properties: {
    queues: { type: 'object', propertyNames: { 'x-declares': 'queue' } },
    weights: { propertyNames: { 'x-refers-to': 'queue' } },
    ports: { items: { 'x-declares': 'port' } },
    workers: { type: 'array', items: { $ref: '#/$defs/worker' } },
  },
  $defs: {
    worker: {
      'x-scope': ['port'],
      properties: {
        name: { type: 'string', 'x-declares': 'worker' },
        reads: { ...reference('queue'), description: 'Where its work comes from.' },
        after: { oneOf: [reference('worker'), { type: 'array', items: reference('worker') }] },
        ports: { type: 'array', items: { type: 'string', 'x-declares': 'port' } },
        probe: reference('port'),
        helpers: { items: { $ref: '#/$defs/worker' } },
      },
    },
  },
};

/** Each diagnostic as its code and underlined text. */
export const problems = async (fixture) => (await findings(fixture)).map(([code, text]) => `${code} ${text}`);

export const messages = async (fixture) => (await findings(fixture)).map(([, , message]) => message);

export async function labels(fixture) {
  const { service, uri, position } = openFixture(fixture);
  return (await service.complete(uri, position)).items.map(({ label }) => label);
}

/** The text after accepting the item with this label. */
export async function accepted(fixture, label) {
  const { service, uri, position, applied } = openFixture({ client: { snippets: false }, ...fixture });
  return applied([(await service.complete(uri, position)).items.find((item) => item.label === label).textEdit]);
}

export async function hoverText(fixture) {
  const { service, uri, position } = openFixture(fixture);
  return (await service.hover(uri, position))?.contents.value;
}

/** Each target as `file:line:column`, counted from 1. */
export async function definitions(fixture) {
  const { service, uri, position } = openFixture(fixture);
  return (await service.definition(uri, position)).map(
    ({ targetUri, targetSelectionRange: { start } }) =>
      `${targetUri.replace(ROOT, '')}:${start.line + 1}:${start.character + 1}`,
  );
}

/** The text after the preferred quick fix of the first diagnostic. */
export async function fixed(fixture) {
  const { service, uri, applied } = openFixture(fixture);
  const [{ range }] = await service.diagnostics(uri);
  const action = (await service.codeActions(uri, range)).find(({ isPreferred }) => isPreferred);
  return applied(action.edit.changes[uri]);
}

/** The texts of the files that a rename changes, by name. */
export async function renamedFiles(fixture, name) {
  const { service, uri, position, host, text } = openFixture(fixture);
  const texts = {};
  for (const [changed, edits] of Object.entries((await service.rename(uri, position, name)).changes)) {
    const before = changed === uri ? text : await host.readFile(changed);
    texts[changed.replace(ROOT, '')] = TextDocument.applyEdits(TextDocument.create('', '', 0, before), edits);
  }
  return texts;
}

export const renamed = async (fixture, name) => Object.values(await renamedFiles(fixture, name))[0];
