import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { DownloadError } from '../../server/src/base/host.js';
import { DEFAULT_SETTINGS } from '../../server/src/workspace/settings/settings.js';
import schema from '../../server/src/workspace/settings/settings.schema.json' with { type: 'json' };
import { project } from './support.js';

const parsed = (settings, name = 'a.yaml', languageId = '') => project({}, { settings }).settings(name, languageId);
const DECLARED_DEFAULTS = Object.fromEntries(
  Object.entries(schema.properties).map(([name, each]) => [name, each.default]),
);

test.each([{}, { json: {}, yaml: { format: {}, schemaStore: { url: '' } }, http: {} }, DECLARED_DEFAULTS])(
  'absent keys and declared defaults give the defaults',
  async (raw) => {
    const sources = { ...DEFAULT_SETTINGS.sources, ignore: expect.anything() };
    const expected = { ...DEFAULT_SETTINGS, sources, isYamlVersionSet: raw === DECLARED_DEFAULTS };
    expect(await parsed(raw)).toEqual(expected);
    expect(await parsed(raw, 'a.json')).toEqual(expected);
  },
);

const PEERS = [
  ['yaml.validate', false, { validate: false }],
  ['yaml.hover', false, { hover: false }],
  ['yaml.completion', false, { completion: false }],
  ['yaml.hoverAnchor', false, { hoverAnchor: false }],
  ['yaml.hoverSchemaSource', false, { hoverSchemaSource: false }],
  ['yaml.yamlVersion', '1.1', { yamlVersion: '1.1' }],
  ['yaml.customTags', ['!a'], { sources: { customTags: ['!a'] } }],
  ['yaml.schemaStore.enable', false, { sources: { catalog: { enable: false } } }],
  ['yaml.schemaStore.url', 'https://x.test/c', { sources: { catalog: { enable: true, url: 'https://x.test/c' } } }],
  ['yaml.kubernetesCRDStore.url', 'https://x.test/', { sources: { kubernetes: { crdUrl: 'https://x.test' } } }],
  ['yaml.kubernetesVersion', '1.30.1', { sources: { kubernetes: { version: 'v1.30.1' } } }],
  ['yaml.format.enable', false, { format: { enable: false } }],
  ['yaml.format.singleQuote', true, { format: { singleQuote: true } }],
  ['yaml.format.bracketSpacing', false, { format: { bracketSpacing: false } }],
  ['yaml.format.trailingComma', false, { format: { trailingComma: false } }],
  ['yaml.format.proseWrap', 'never', { format: { proseWrap: 'never' } }],
  ['yaml.format.printWidth', 100, { format: { printWidth: 100 } }],
  ['yaml.disableAdditionalProperties', true, { disableAdditionalProperties: true }],
  ['yaml.disableDefaultProperties', true, { disableDefaultProperties: true }],
  ['yaml.suggest.parentSkeletonSelectedFirst', true, { parentSkeletonSelectedFirst: true }],
  ['yaml.style.flowMapping', 'forbid', { style: { flowMapping: 'forbid' } }],
  ['yaml.style.flowSequence', 'forbid', { style: { flowSequence: 'forbid' } }],
  ['yaml.keyOrdering', true, { style: { keyOrdering: true } }],
  ['yaml.maxItemsComputed', 7, { resultLimits: { symbols: 7, folds: 7 } }],
  ['json.validate.enable', false, { validate: false }],
  ['json.validate.trailingCommas', 'warning', { severities: { 'trailing-comma': 'warning' } }],
  ['json.validate.schemaValidation', 'ignore', { severities: { schema: 'off' } }],
  ['json.validate.schemaRequest', 'error', { severities: { 'schema-unavailable': 'error' } }],
  ['json.format.enable', false, { format: { enable: false } }],
  ['json.format.keepLines', true, { format: { keepLines: true } }],
  ['json.keepLines.enable', true, { format: { keepLines: true } }],
  ['json.resultLimit', 7, { resultLimits: { symbols: 7 } }],
  ['json.jsonFoldingLimit', 7, { resultLimits: { folds: 7 } }],
  ['json.jsonColorDecoratorLimit', 7, { resultLimits: { colors: 7 } }],
];

const nested = (name, value) => name.split('.').reduceRight((inner, key) => ({ [key]: inner }), value);

test.each(PEERS)('%s is honoured, flat or nested, beside our declared defaults', async (name, value, expected) => {
  const file = name.startsWith('json') ? 'a.json' : 'a.yaml';
  expect(await parsed({ ...DECLARED_DEFAULTS, [name]: value }, file)).toMatchObject(expected);
  expect(await parsed(nested(name, value), file)).toMatchObject(expected);
});

test.each([
  ['severity', { schema: 'warning', a: 'info', b: 'loud' }, { severities: { schema: 'warning', a: 'information' } }],
  ['checkFormats', false, { checkFormats: false }],
  ['yamlVersion', 1.1, { yamlVersion: '1.1' }],
  ['ignore', ['a.yaml'], { ignored: true }],
  ['codeLens', false, { codeLens: false }],
])('schemawise.%s', async (name, value, expected) => {
  expect(await parsed({ schemawise: nested(name, value) })).toMatchObject(expected);
});

test.each([
  ['json.schemaDownload.enable', false, { offline: true }],
  ['http.proxy', 'http://p.test', { proxy: 'http://p.test', verifyTls: true }],
  ['http.proxyStrictSSL', false, { verifyTls: false }],
  ['schemawise.offline', true, { offline: true }],
  ['schemawise.download.headers', { 'x.test': { A: 'b' } }, { headers: { 'x.test': { A: 'b' } } }],
  ['schemawise.download.allowedHosts', ['x.test'], { allowedHosts: ['x.test'] }],
  ['schemawise.download.caFile', '/ca.pem', { caFile: '/ca.pem' }],
  ['schemawise.download.timeout', 0.5, { timeoutSeconds: 0.5 }],
])('%s reaches a download, flat or nested', async (name, value, expected) => {
  for (const settings of [{ ...DECLARED_DEFAULTS, [name]: value }, nested(name, value)]) {
    const { messages, host } = project({ 'https://x.test/s': {} }, { settings });
    const download = vi.spyOn(host, 'download');
    await messages('a.yaml', '$schema: https://x.test/s');
    expect(download.mock.calls[0][1]).toMatchObject(expected);
  }
});

test("one language's switches leave the other alone", async () => {
  const yaml = { validate: false, keyOrdering: true, disableAdditionalProperties: true };
  expect(await parsed({ yaml }, 'a.json')).toMatchObject({
    validate: true,
    style: { keyOrdering: false },
    disableAdditionalProperties: false,
  });
  expect(await parsed({ json: { validate: { enable: false } } })).toMatchObject({ validate: true });
});

test('a language id may override', async () => {
  const raw = { yaml: { validate: true }, '[dockercompose]': { 'yaml.validate': false } };
  expect([(await parsed(raw, 'a.yaml', 'dockercompose')).validate, (await parsed(raw)).validate]).toEqual([
    false,
    true,
  ]);
});

test.each([
  [{ editor: { tabSize: 4 } }, { size: 2, forced: false }],
  [{ '[yaml]': { 'editor.tabSize': 3 } }, { size: 3, forced: false }],
  [
    { editor: { tabSize: 4, detectIndentation: false }, '[yaml]': { 'editor.tabSize': 3 } },
    { size: 3, forced: true },
  ],
])('the indentation of %j', async (raw, indent) => {
  expect((await parsed(raw)).indent).toEqual(indent);
});

test('settings of any type are harmless', async () => {
  const names = [
    ...Object.keys(schema.properties),
    ...PEERS.map(([name]) => name),
    'yaml.schemas',
    'json.schemas',
    'yaml',
    '[yaml]',
  ];
  const key = fc.constantFrom(
    'files',
    'schema',
    'url',
    'fileMatch',
    'folderUri',
    'language',
    '__proto__',
    '%',
    '\\',
    '\ud800',
  );
  const values = fc.anything({
    key,
    values: [key, fc.string(), fc.integer(), fc.boolean(), fc.constant(null)],
    maxDepth: 3,
  });
  const property = fc.asyncProperty(fc.dictionary(fc.constantFrom(...names), values), async (settings) => {
    const space = project({}, { settings });
    expect(await space.schemas('a.yaml', 'a: 1')).toBeInstanceOf(Array);
    expect(await space.schemas('a.json', '{}')).toBeInstanceOf(Array);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test('settings are asked for once per folder and language until they change', async () => {
  const settings = vi.fn(() => ({}));
  const space = project({}, { settings });
  for (const name of ['a.yaml', 'x/b.yaml', 'a.json']) await space.settings(name);
  expect(settings.mock.calls.map(([scope]) => scope.languageId)).toEqual(['yaml', 'json']);
  settings.mockRejectedValue(new Error('no answer'));
  space.workspace.settingsChanged();
  expect((await space.settings('a.yaml')).validate).toBe(true);
  expect([space.invalidations, space.host.logged]).toEqual([1, [expect.stringContaining('no answer')]]);
});

test('a domain that VS Code distrusts is not asked', async () => {
  const trustedDomains = { 'https://a.x.test/public/': true, 'https://*.x.test': false };
  const urls = ['https://a.x.test/public/s', 'https://a.x.test/publicity', 'https://y.test/s'];
  const { problems, host } = project({}, { settings: { json: { schemaDownload: { trustedDomains } } } });
  for (const url of urls) await problems('a.yaml', `$schema: ${url}`);
  expect(host.downloads).toEqual([urls[0], urls[2]]);
});

test('a refresh asks each server again, once', async () => {
  const { problems, host, workspace } = project({ 'https://x.test/s': {} });
  const download = vi.spyOn(host, 'download');
  for (const next of ['refresh', 'settingsChanged', 'dispose']) {
    await problems('a.yaml', '$schema: https://x.test/s');
    workspace[next]();
  }
  expect(download.mock.calls.map(([, { refresh }]) => refresh)).toEqual([false, true, false]);
});

test('a failed download is tried again a minute later, in the background', async () => {
  const { problems, host } = project({ 'https://x.test/s': {} });
  vi.spyOn(host, 'download').mockRejectedValueOnce(new DownloadError('it timed out', 'failed'));
  const check = () => problems('a.yaml', '$schema: https://x.test/s');
  expect([await check(), await check()].map((found) => found.length)).toEqual([1, 1]);
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 61_000);
  await check();
  clock.mockRestore();
  await vi.waitFor(async () => expect(await check()).toEqual([]));
});
