import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { isFresh, revalidationWait } from '../../server/src/node/download/freshness.js';
import { defaultCacheFolder } from '../../server/src/node/paths.js';
import { answering, folderWith, hanging, newHost, sending, serve } from './support.js';

const [OLD, NEW] = ['{"title": "old"}', '{"title": "new"}'];
const DAY = 24 * 60 * 60 * 1000;

const setAge = (file, age) => fs.utimesSync(file, new Date(Date.now() - age), new Date(Date.now() - age));

/** A site whose file is in a cache, and a way to start another process on that cache. */
async function cached(headers) {
  const site = await serve(sending(OLD, headers));
  const { get, cacheFolder } = newHost();
  await get(site.url);
  const folder = path.join(cacheFolder, 'downloads-v1');
  const entry = path.join(
    folder,
    fs.readdirSync(folder).find((name) => name.length === 64),
  );
  return { site, entry, restart: (options) => newHost({ cacheFolder, ...options }) };
}

test('a copy is revalidated by its ETag, once', async () => {
  const { site, entry, restart } = await cached();
  setAge(entry, DAY / 2);
  const { get } = restart({ revalidate: 'first' });
  expect([(await get(site.url)).text, (await get(site.url)).text]).toEqual([OLD, OLD]);
  expect(site.requests.map(({ headers }) => 'if-none-match' in headers)).toEqual([false, true]);
  expect(Date.now() - fs.statSync(entry).mtimeMs).toBeLessThan(DAY / 4);
});

test('within its max-age a copy answers alone, unless a refresh is asked for', async () => {
  const { site, restart } = await cached({ 'cache-control': 'public, max-age=600' });
  site.handle = sending(NEW);
  expect((await restart().get(site.url)).text).toBe(OLD);
  expect(site.requests).toHaveLength(1);
  expect((await restart().get(site.url, { refresh: true })).text).toBe(NEW);
});

test('the copy answers while the server is slow, and the update is reported when it comes', async () => {
  const { site, restart } = await cached();
  const held = new Promise((resolve) => (site.handle = (...args) => resolve(args)));
  const { get } = restart();
  const onUpdate = vi.fn();
  expect((await get(site.url, { onUpdate })).text).toBe(OLD);
  sending(NEW)(...(await held));
  await expect.poll(() => onUpdate.mock.calls, { timeout: 20_000 }).toHaveLength(1);
  expect((await get(site.url)).text).toBe(NEW);
  expect(site.requests).toHaveLength(2);
});

test('a single run gets the new version, and does not wait out a hang', async () => {
  const { site, restart } = await cached();
  site.handle = sending(NEW);
  expect((await restart({ revalidate: 'first' }).get(site.url)).text).toBe(NEW);
  site.handle = hanging;
  const late = await restart({ revalidate: 'first' }).get(site.url, { timeoutSeconds: 600 });
  expect(late).toMatchObject({ text: NEW, unconfirmed: 'the server is slow to answer' });
});

test.each([
  ['is down', (site) => site.stop(), 'refused the connection'],
  ['answers 404', (site) => (site.handle = answering(404)), '404 Not Found'],
  ['sends a login page', (site) => (site.handle = sending('<html></html>')), 'an HTML page'],
  ['sends JSON that does not parse', (site) => (site.handle = sending('{"title": "new" "a"}')), 'it does not parse'],
  ['sends a sentence', (site) => (site.handle = sending('Try again later.')), 'must be an object'],
  ['sends an error that reads as YAML', (site) => (site.handle = sending('Error: busy')), 'no longer JSON'],
])('the last copy serves when the server %s', async (_name, breakSite, cause) => {
  const { site, restart } = await cached();
  await breakSite(site);
  const { get, logged } = restart({ revalidate: 'first' });
  expect((await get(site.url)).text).toBe(OLD);
  expect(logged).toEqual([expect.stringContaining(cause)]);
  expect((await restart().get(site.url, { offline: true })).text).toBe(OLD);
});

test.each([
  ['the setting', {}, { offline: true }],
  ['the environment', { SCHEMAWISE_OFFLINE: '1' }, {}],
])('offline by %s, only the cache answers', async (_name, env, settings) => {
  const { site, restart } = await cached();
  const { get } = restart({ env });
  expect((await get(site.url, { ...settings, refresh: true })).text).toBe(OLD);
  await expect(get(`${site.url}/other`, settings)).rejects.toMatchObject({ reason: 'offline' });
  expect(site.requests).toHaveLength(1);
});

test('a copy remembers where it was redirected to', async () => {
  const site = await serve((...args) =>
    (args[0].url === '/' ? answering(301, { location: '/b' }) : sending(OLD))(...args),
  );
  const { get, cacheFolder } = newHost();
  await get(site.url);
  expect(await newHost({ cacheFolder }).get(site.url, { refresh: true })).toEqual({ text: OLD, url: `${site.url}/b` });
  expect(site.requests.map(({ headers }) => 'if-none-match' in headers)).toEqual([false, false, false, true]);
});

test.each([
  ['emptied', () => ''],
  ['cut short', (text) => text.slice(0, -3)],
  ['changed in its text', (text) => text.replace('old', 'odd')],
  ['changed in its header', (text) => text.replace('"maxAge":0', '"maxAge":9')],
])('an entry that was %s is downloaded again in silence', async (_name, damage) => {
  const { site, entry, restart } = await cached();
  fs.writeFileSync(entry, damage(fs.readFileSync(entry, 'utf8')));
  const { get, logged } = restart();
  await expect(get(site.url, { offline: true })).rejects.toMatchObject({ reason: 'offline' });
  expect((await get(site.url)).text).toBe(OLD);
  expect((await restart().get(site.url, { offline: true })).text).toBe(OLD);
  expect(logged).toEqual([]);
});

test('a cache that cannot be written costs one message', async () => {
  const site = await serve(sending(OLD));
  // Permissions do not stop root, but a file in the folder's place stops everyone.
  const { get, logged } = newHost({ cacheFolder: path.join(folderWith({ file: '' }), 'file') });
  for (const name of ['a', 'b', 'a']) expect((await get(`${site.url}/${name}`)).text).toBe(OLD);
  expect(logged).toEqual([expect.stringMatching(/^Cannot write to the cache .*Downloads are not kept\.$/)]);
  expect(site.requests).toHaveLength(2);
});

test('writers that share a cache never show a reader part of a file', async () => {
  const { site, restart } = await cached();
  const versions = ['a', 'b', 'c'].map((letter) => `"${letter.repeat(700_000)}"`);
  site.handle = (_request, response) => response.end(versions[site.requests.length % 3]);
  let writing = true;
  const writers = Promise.all(Array.from({ length: 6 }, () => restart().get(site.url, { refresh: true })));
  void writers.finally(() => (writing = false));
  const { get } = restart();
  while (writing) expect([OLD, ...versions].includes((await get(site.url, { offline: true })).text)).toBe(true);
});

test('entries that no server has confirmed for 90 days are removed', async () => {
  const cacheFolder = folderWith({ 'downloads-v1/old': '', 'downloads-v1/recent': '', 'downloads-v1/left.tmp': '' });
  const at = (name) => path.join(cacheFolder, 'downloads-v1', name);
  Object.entries({ old: 91, recent: 89, 'left.tmp': 2 }).forEach(([name, days]) => setAge(at(name), days * DAY));
  await newHost({ cacheFolder }).get((await serve(sending(OLD))).url);
  const left = () => ['old', 'recent', 'left.tmp'].filter((name) => fs.existsSync(at(name)));
  await expect.poll(left, { timeout: 20_000 }).toEqual(['recent']);
});

describe('freshness', () => {
  test('lasts an hour at most', () => {
    const copy = { confirmed: 0, maxAge: 31_536_000 };
    expect([isFresh(copy, 3_599_000), isFresh(copy, 3_600_000), isFresh(copy, -DAY)]).toEqual([true, false, false]);
  });

  test('never holds up an editor for a remote server, and never leaves a single run behind for over a day', () => {
    expect(revalidationWait({ confirmed: 0 }, 9 * DAY, 'background', false)).toBe(0);
    expect(revalidationWait({ confirmed: 0 }, DAY - 1, 'first', false)).toBe(2000);
    expect(revalidationWait({ confirmed: 0 }, DAY, 'first', false)).toBe(Infinity);
  });
});

test.each([
  ['linux', { HOME: '/h' }, '/h/.cache/schemawise'],
  ['linux', { HOME: '/h', XDG_CACHE_HOME: '/x' }, '/x/schemawise'],
  ['linux', { HOME: '/h', XDG_CACHE_HOME: 'relative' }, '/h/.cache/schemawise'],
  ['linux', { XDG_CACHE_HOME: '/x', SCHEMAWISE_CACHE_DIR: '/own' }, '/own'],
  ['darwin', { HOME: '/h' }, '/h/Library/Caches/schemawise'],
  ['win32', { LOCALAPPDATA: 'C:\\Local' }, 'C:\\Local\\schemawise\\Cache'],
])('the cache folder on %s with %o', (platform, env, folder) => {
  expect(defaultCacheFolder(env, platform)).toBe(folder);
});

describe('a 404', () => {
  const guess = { mayBeMissing: true };

  test('for a guessed URL is kept for a day, across runs', async () => {
    const site = await serve(answering(404));
    const cacheFolder = folderWith();
    const get = (options) => newHost({ cacheFolder }).get(site.url, { ...guess, ...options });
    for (const options of [{}, {}, { offline: true }]) {
      await expect(get(options)).rejects.toMatchObject({ reason: 'not-found' });
    }
    expect(site.requests).toHaveLength(1);

    site.handle = sending(NEW);
    const folder = path.join(cacheFolder, 'downloads-v1');
    const twoDaysAgo = new Date(Date.now() - 48 * 3600_000);
    for (const name of fs.readdirSync(folder)) fs.utimesSync(path.join(folder, name), twoDaysAgo, twoDaysAgo);
    expect((await get()).text).toBe(NEW);
  });

  test.each([
    ['on a refresh', guess, { ...guess, refresh: true }],
    ['for a URL that the user named', {}, {}],
  ])('is asked for again %s', async (_name, first, second) => {
    const site = await serve(answering(404));
    const { get } = newHost();
    await expect(get(site.url, first)).rejects.toMatchObject({ reason: 'not-found' });
    site.handle = sending(NEW);
    expect((await get(site.url, second)).text).toBe(NEW);
    expect((await get(site.url, first)).text).toBe(NEW);
  });
});
