import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../server/src/base/limits.js';
import { answering, hanging, newHost, sending, serve } from './support.js';

const SCHEMA = '{"title": "café"}';

describe('a bad answer gives one cause, and the next download works', () => {
  const cut = (headers) => (_request, response) => {
    response.writeHead(200, headers).write('{"title":', () => response.destroy());
  };
  const bomb = () => zlib.gzipSync(Buffer.alloc(LIMITS.schemaSize + 1, ' '), { level: 1 });
  test.each([
    ['404', answering(404), 'the server answered 404 Not Found', 1, 'not-found'],
    ['403', answering(403), 'the server answered 403 Forbidden', 1],
    ['500', answering(500), 'the server answered 500 Internal Server Error', 3],
    ['a 304 that nobody asked for', answering(304), 'the server answered 304 Not Modified', 1],
    ['a redirect loop', answering(302, { location: '/a' }), 'it redirects in a loop', 11],
    ['a redirect to a file', answering(302, { location: 'file:///a.json' }), 'redirects to a file:', 1, 'refused'],
    ['an HTML page', sending('\n<!DOCTYPE html><title>Sign in</title>'), 'the server sent an HTML page', 1],
    ['an empty body', sending(''), 'the server sent an empty file', 1],
    ['a truncated body', cut({ 'content-length': 99 }), 'closed before the whole file arrived', 3],
    ['truncated chunks', cut({}), 'closed before the whole file arrived', 3],
    ['a truncated body of no stated length', ({ socket }) => socket.end('HTTP/1.0 200 OK\r\n\r\n{"a":'), 'closed', 3],
    ['another protocol', ({ socket }) => socket.end('hello\r\n\r\n'), 'did not answer in HTTP', 1],
    ['damaged gzip', sending('not gzip at all', { 'content-encoding': 'gzip' }), 'gzip compression is damaged', 1],
    ['a legacy code page', sending(Buffer.from(SCHEMA, 'latin1')), 'its encoding is not UTF-8', 1],
    ['a stated size past the limit', cut({ 'content-length': LIMITS.schemaSize + 1 }), 'the limit of 50 MB', 1],
    ['gzip that grows past it', (...args) => sending(bomb(), { 'content-encoding': 'gzip' })(...args), '50 MB', 1],
  ])('%s', async (_name, handle, cause, requests, reason = 'failed') => {
    const site = await serve(handle);
    const { get, logged } = newHost();
    await expect(get(`${site.url}/a`)).rejects.toMatchObject({ message: expect.stringContaining(cause), reason });
    expect(site.requests).toHaveLength(requests);
    site.handle = sending(SCHEMA);
    expect((await get(`${site.url}/a`)).text).toBe(SCHEMA);
    expect(logged).toEqual([]);
  });

  test.each([
    ['before the headers', hanging],
    ['within the body', (_request, response) => response.write('{')],
  ])('a hang %s', async (_name, handle) => {
    const site = await serve(handle);
    await expect(newHost().get(site.url, { timeoutSeconds: 0.2 })).rejects.toThrow('did not answer within 0.2 s');
  });

  test('a server that is down', async () => {
    const site = await serve(hanging);
    await site.stop();
    await expect(newHost().get(site.url)).rejects.toThrow(/^127.0.0.1:\d+ refused the connection$/);
  });
});

test.each([
  ['gzip', zlib.gzipSync(SCHEMA)],
  ['br', zlib.brotliCompressSync(SCHEMA)],
  ['identity', Buffer.from(`\ufeff${SCHEMA}`, 'utf16le')],
])('a body in %s is read', async (encoding, bytes) => {
  const site = await serve(sending(bytes, { 'content-encoding': encoding }));
  expect((await newHost().get(site.url)).text).toBe(SCHEMA);
});

test('YAML that starts with a merge key is no HTML page', async () => {
  const site = await serve(sending('<<: {type: object}', { 'content-type': 'text/html' }));
  expect((await newHost().get(site.url)).text).toBe('<<: {type: object}');
});

test('a passing failure is tried again', async () => {
  const site = await serve((...args) => (site.requests.length < 2 ? answering(503) : sending(SCHEMA))(...args));
  expect((await newHost().get(site.url)).text).toBe(SCHEMA);
});

test('a host name is resolved', async () => {
  const site = await serve(sending(SCHEMA));
  expect((await newHost().get(site.url.replace('127.0.0.1', 'localhost'))).text).toBe(SCHEMA);
});

test('a slow host holds up no other, and shows as a wait', async () => {
  const [slow, quick] = [await serve(hanging), await serve(sending(SCHEMA))];
  const { get } = newHost();
  const events = [];
  const onWait = (name) => () => (events.push(`${name} waits`), () => events.push(`${name} ends`));
  get(slow.url, { onWait: onWait('slow') }).catch(() => {});
  await expect.poll(() => slow.requests).toHaveLength(1);
  await get(quick.url, { onWait: onWait('quick') });
  expect(events).toEqual(['slow waits', 'quick waits', 'quick ends']);
});

test('callers share a request', async () => {
  const site = await serve(sending(SCHEMA));
  const { get } = newHost();
  await Promise.all([get(`${site.url}/a`), get(`${site.url}/a#/title`)]);
  expect(site.requests).toHaveLength(1);
});

describe('headers', () => {
  test('follow a redirect within their origin only', async () => {
    const other = await serve(sending(SCHEMA));
    const site = await serve((request, response) =>
      answering(302, { location: request.url === '/a' ? '/b' : `${other.url}/c` })(request, response),
    );
    const headers = { [site.url]: { Authorization: 'Bearer 1', 'Private-Token': '2' } };
    expect(await newHost().get(`${site.url}/a`, { headers })).toEqual({ text: SCHEMA, url: `${other.url}/c` });
    const sent = ({ headers }) => [headers.authorization, headers['private-token']];
    expect(site.requests.map(sent)).toEqual(Array(2).fill(['Bearer 1', '2']));
    expect(other.requests.map(sent)).toEqual([[undefined, undefined]]);
  });

  test('come from the environment', async () => {
    const site = await serve(sending(SCHEMA));
    await newHost({ env: { SCHEMAWISE_HEADERS: JSON.stringify({ [site.url]: { 'X-Key': '1' } }) } }).get(site.url);
    expect(site.requests[0].headers['x-key']).toBe('1');
  });

  test.each([
    ['SCHEMAWISE_HEADERS is not JSON', { SCHEMAWISE_HEADERS: 'Bearer secret' }, {}],
    ['Invalid character in header', {}, { 'X-Key': 'secret\n' }],
  ])('that are malformed are never quoted: %s', async (cause, env, headers) => {
    const site = await serve(sending(SCHEMA));
    const { message } = await newHost({ env })
      .get(site.url, { headers: { [site.url]: headers } })
      .catch((error) => error);
    expect(message).toContain(cause);
    expect(message).not.toContain('secret');
  });
});

test('the allow list covers redirects, and can come from the environment', async () => {
  const other = await serve(sending(SCHEMA));
  const site = await serve(answering(302, { location: other.url }));
  const { get } = newHost({ env: { SCHEMAWISE_ALLOWED_HOSTS: new URL(site.url).host } });
  await expect(get(other.url)).rejects.toThrow('it is at 127.0.0.1, which is not among the allowed hosts');
  await expect(get(site.url)).rejects.toThrow('it redirects to 127.0.0.1, which is not among the allowed hosts');
  expect(other.requests).toEqual([]);
});

describe('Retry-After', () => {
  test('is waited for where the time limit allows', async () => {
    const times = [];
    const site = await serve((request, response) => {
      times.push(Date.now());
      (times.length === 1 ? answering(429, { 'retry-after': '1' }) : sending(SCHEMA))(request, response);
    });
    expect((await newHost().get(site.url)).text).toBe(SCHEMA);
    expect(times).toHaveLength(2);
    expect(times[1] - times[0]).toBeGreaterThan(990);
  });

  test.each([
    [429, () => '120'],
    [503, () => new Date(Date.now() + 120_000).toUTCString()],
  ])('past the time limit ends a %i at once, and spares the server other requests', async (status, header) => {
    const site = await serve(answering(status, { 'retry-after': header() }));
    const { get } = newHost();
    const failure = { status, reason: 'failed', message: expect.stringMatching(/asked to wait 1\d\d s$/) };
    await expect(get(`${site.url}/a`)).rejects.toMatchObject(failure);
    await expect(get(`${site.url}/b`)).rejects.toMatchObject(failure);
    expect(site.requests).toHaveLength(1);
  });

  test('that is neither seconds nor a date is ignored', async () => {
    const site = await serve(answering(429, { 'retry-after': 'soon' }));
    await expect(newHost().get(site.url)).rejects.toThrow(/429 Too Many Requests$/);
    expect(site.requests).toHaveLength(3);
  });
});
