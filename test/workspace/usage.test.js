import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { project, ROOT, uriOf } from './support.js';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => vi.useRealTimers());

/** A project that lists the files that are being watched. */
function watchedProject(files) {
  const space = project(files);
  const watched = new Set();
  const { watch } = space.host;
  space.host.watch = (uri, onChange) => {
    const stop = watch(uri, onChange);
    watched.add(uri);
    return () => (watched.delete(uri), stop());
  };
  const names = () => [...watched].map((uri) => uri.replace(ROOT, ''));
  return { ...space, watched: (pattern) => names().filter((name) => pattern.test(name)) };
}

const beginnings = (text) => [...text].map((_, index) => text.slice(0, index + 1));
const settled = () => new Promise(setImmediate);
const WRONG = [['wrong-type', 'a: 1']];
const STRING = { properties: { a: { type: 'string' } } };

test('typing a URL downloads only the one at which it pauses', async () => {
  const url = 'https://example.com/s.json';
  const { service, open, host } = project(
    { [url]: STRING },
    { settings: { schemawise: { catalog: { enable: false } } } },
  );
  const uri = await open('a.yaml', 'a: 1');
  let answer;
  for (const typed of beginnings(url)) {
    service.change(uri, [{ text: `# $schema: ${typed}\na: 1` }]);
    answer = service.diagnostics(uri).catch(() => 'stale');
    await settled();
    await vi.advanceTimersByTimeAsync(100);
  }
  await vi.advanceTimersByTimeAsync(400);
  expect(await answer).toMatchObject([{ code: 'wrong-type' }]);
  expect(host.downloads).toEqual([url]);
});

test.each([
  ['a.yaml', (typed) => `# $schema: ${typed}\na: 1`],
  ['s.json', (typed) => JSON.stringify({ $ref: typed })],
])('typing a path in %s leaves few watchers, and in the end one', async (name, textWith) => {
  const path = `${'x'.repeat(100)}.json`;
  const { service, open, watched, problems, host } = watchedProject({ [path]: STRING });
  const [document, edited] = [await open('a.yaml', '# $schema: s.json\na: 1'), await open(name, '{}')];
  for (const typed of beginnings(path)) {
    service.change(edited, [{ text: textWith(typed) }]);
    await service.diagnostics(document);
    expect(watched(/^x/).length).toBeLessThan(40);
  }
  await vi.advanceTimersByTimeAsync(30_000);
  expect(watched(/^x/)).toEqual([path]);
  const text = service.textOf(document);
  expect(await problems('a.yaml', text)).toEqual(WRONG);
  host.write(path, {});
  expect(await problems('a.yaml', text)).toEqual([]);
});

test('closing a file frees what only it used', async () => {
  const { service, problems, watched, host } = watchedProject({
    'one/s.json': { $ref: '../shared.json', allOf: [{ $ref: 'own.json' }] },
    'one/own.json': {},
    'two/s.json': { $ref: '../shared.json' },
    'shared.json': STRING,
  });
  const TEXT = '# $schema: s.json\na: 1';
  for (const name of ['one/a.yaml', 'two/a.yaml']) expect(await problems(name, TEXT)).toEqual(WRONG);
  service.close(uriOf('one/a.yaml'));
  await vi.advanceTimersByTimeAsync(30_000);
  expect(watched(/^one\//)).toEqual([]);
  expect(watched(/^(two\/s|shared)\.json/).sort()).toEqual(['shared.json', 'two/s.json']);

  host.write('one/own.json', { required: ['b'] });
  host.write('one/.schemawise.json', { severity: { 'wrong-type': 'off' } });
  expect(await problems('one/a.yaml', TEXT)).toEqual([['missing-key', 'a: 1']]);
});

test('a file that is reopened soon finds its schema still loaded', async () => {
  const { service, problems, host } = project({ 'https://x.test/s.json': STRING });
  const reopen = async (milliseconds) => {
    service.close(uriOf('a.yaml'));
    await vi.advanceTimersByTimeAsync(milliseconds);
    expect(await problems('a.yaml', '# $schema: https://x.test/s.json\na: 1')).toEqual(WRONG);
    return host.downloads.length;
  };
  expect([await reopen(0), await reopen(1000), await reopen(60_000)]).toEqual([1, 1, 2]);
});
