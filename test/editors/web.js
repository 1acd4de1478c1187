// The server as a web worker in Chromium, and the extension in VS Code's web extension host.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { after, before, describe, test } from 'node:test';
import { DROP_CONNECTION, startMirror } from './mirror.js';
import { SERVICE } from './support.js';
import { edit, inVsCode, OURS, pick, TEXTS } from './vscode/scenarios.js';
import { launchChromium } from './vscode/workbench.js';

const SCHEMA = {
  ...SERVICE,
  properties: {
    ...SERVICE.properties,
    contact: { format: 'email' },
    runaway: { pattern: '^(a+)+$' },
    unbounded: { pattern: '^(?=(a+)+$)' },
  },
};

let isSchemaOnline = true;
const site = await startMirror((url) => {
  if (url === '/service.json') return isSchemaOnline ? SCHEMA : DROP_CONNECTION;
  return url === '/worker.js' ? fs.readFileSync(new URL(import.meta.resolve('schemawise/browser')), 'utf8') : '{}';
});

/** Runs in the page: a client that serves `files` to a new worker. */
async function startWorker({ type, files }) {
  const script = new Blob([await (await fetch('/worker.js')).text()], { type: 'text/javascript' });
  const worker = new globalThis.Worker(URL.createObjectURL(script), { type });
  const waiting = new Map();
  const send = (message) => worker.postMessage({ jsonrpc: '2.0', ...message });
  worker.onerror = ({ message }) => waiting.forEach((resolve) => resolve({ error: { message } }));
  worker.onmessage = ({ data: { id, method, params, ...response } }) => {
    if (!method) waiting.get(id)(response);
    else if (id !== undefined) send({ id, result: (method === 'schemawise/readFile' && files[params.uri]) || null });
  };
  globalThis.notify = (method, params) => send({ method, params });
  globalThis.request = async (method, params) => {
    const id = waiting.size + 1;
    const { result, error } = await new Promise((resolve) =>
      send({ id: (waiting.set(id, resolve), id), method, params }),
    );
    if (error) throw new Error(error.message);
    return result;
  };
  const initializationOptions = { schemawise: { catalog: { enable: false } }, editorFiles: 'file:' };
  const capabilities = { textDocument: { diagnostic: {} } };
  await globalThis.request('initialize', {
    processId: null,
    rootUri: 'file:///work',
    capabilities,
    initializationOptions,
  });
  globalThis.notify('initialized', {});
}

describe('schemawise/browser', () => {
  let browser, page;
  before(async () => {
    browser = await launchChromium();
    page = await browser.newPage();
    await page.goto(site.origin);
  });
  after(() => browser?.close());

  const request = (...args) => page.evaluate(([method, params]) => globalThis.request(method, params), args);
  const textDocument = { uri: 'file:///work/a.yaml' };
  const ask = (method, params) => request(`textDocument/${method}`, { textDocument, ...params });
  const codes = async () => (await ask('diagnostic')).items.map(({ code }) => code);
  async function open(text, { type = 'classic', files = {} } = {}) {
    await page.evaluate(startWorker, { type, files });
    const params = { textDocument: { ...textDocument, languageId: 'yaml', version: 1, text } };
    await page.evaluate((opened) => globalThis.notify('textDocument/didOpen', opened), params);
  }
  const modeline = `# $schema: ${site.origin}/service.json\n`;

  for (const type of ['classic', 'module']) {
    test(`a ${type} worker checks, completes, explains and formats`, async () => {
      await open(`${modeline}nmae:   a\nreplicas: 2\ncontact: nobody\n`, { type });
      assert.deepEqual(await codes(), ['unknown-key', 'invalid-format']);
      const { items } = await ask('completion', { position: { line: 4, character: 0 } });
      assert(items.some(({ label }) => label === 'strategy'));
      assert.match((await ask('hover', { position: { line: 2, character: 1 } })).contents.value, /How many copies/);
      assert.equal((await ask('formatting', { options: { tabSize: 2, insertSpaces: true } })).length, 1);
      const [{ uri }] = await ask('definition', { position: { line: 2, character: 1 } });
      assert.deepEqual(JSON.parse(await request('schemawise/readCopy', { uri })), SCHEMA);
    });
  }

  test('the last copy of a schema serves a new worker when the network is down', async (context) => {
    await open(`${modeline}nmae: a`);
    await codes();
    isSchemaOnline = false;
    context.after(() => (isSchemaOnline = true));
    await open(`${modeline}nmae: a`);
    assert.deepEqual(await codes(), ['unknown-key']);
  });

  test('the project file and local schemas come from the page', async () => {
    const project = JSON.stringify({ schemas: [{ files: 'a.yaml', schema: './s.json' }] });
    const files = { 'file:///work/.schemawise.json': project, 'file:///work/s.json': JSON.stringify(SERVICE) };
    await open('replicas: two', { files });
    assert.deepEqual(await codes(), ['wrong-type']);
  });

  test('a pattern that would run for ever does not stop the worker', async () => {
    const run = `${'a'.repeat(60)}!`;
    await open(`${modeline}runaway: ${run}\nunbounded: ${run}\n`);
    assert.deepEqual((await codes()).sort(), ['pattern-mismatch', 'unusable-pattern']);
  });
});

const files = {
  'a.service.yaml': TEXTS.yaml,
  'local.yaml': TEXTS.yaml,
  'pick.yaml': 'a: 1\n',
  'schemas/service.json': SERVICE,
  '.schemawise.yaml': 'schemas: [{ files: local.yaml, schema: ./schemas/service.json }]\n',
};

// With this setting the extension runs in the browser, to which the workspace is a virtual file system.
const settings = { 'remote.extensionKind': { 'schemawise.schemawise': ['web'] } };

inVsCode('the web extension', { files, settings }, (step) => {
  step('YAML by the catalog, from a worker', async ({ user }) => {
    await edit(user, 'a.service.yaml');
    await user.run('Developer: Show Running Extensions');
    const row = user.page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'Schemawise' });
    await row.getByText(/web worker/i).waitFor();
    await user.screenshot('web-extension-host');
  });

  step('a remote schema opens', async ({ user }) => {
    await user.open('a.service.yaml');
    await user.seesStatus('Service');
    await user.run('Schemawise: Open the Schema of This File');
    await user.seesText(/"title": "Service"/);
  });

  step('a project file applies, and its local schema opens', async ({ user }) => {
    await user.open('local.yaml');
    await user.seesProblems(OURS);
    await user.screenshot('web-project-file');
    await user.page.locator('.markers-panel').getByText('unknown-key').click();
    await user.editor.and(user.page.locator('[data-uri$="/project/schemas/service.json"]')).waitFor();
  });

  step('a pick is saved', (workbench) => pick(workbench, 'pick.yaml'));

  step('the server restarts, and checks the whole workspace', async ({ user }) => {
    await user.open('pick.yaml');
    await user.restartServer();
    await user.run('Schemawise: Check the Whole Workspace');
    await user.page.locator('.markers-panel .monaco-list-row', { hasText: 'local.yaml' }).waitFor();
  });
});
