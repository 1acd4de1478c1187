// These rules are tested as pure functions: nothing here opens a socket or looks up a name.
import { expect, test } from 'vitest';
import { headersFor } from '../../server/src/base/network-policy.js';
import { checkAddresses, checkUrl } from '../../server/src/node/download/policy.js';
import { proxyFor } from '../../server/src/node/download/proxy.js';

test.each([
  'http://169.254.1.1/a',
  'http://169.254.1.1./a',
  'http://2851995905/',
  'http://0xa9.0xfe.1.1/',
  'http://[fe80::1]/',
  'http://[FEBF::1]/',
  'http://[::ffff:169.254.1.1]/',
  'http://[64:ff9b::169.254.1.1]/',
])('%s is refused as link-local, even if allowed, and also after a redirect', (url) => {
  expect(checkUrl(new URL(url), ['*']).message).toMatch(/^it is at the link-local address/);
  expect(checkUrl(new URL(url), [], new URL('http://a.test')).message).toMatch(/^it redirects to the link-local/);
});

test.each(['http://169.253.1.1', 'http://10.0.0.1', 'http://[::1]', 'http://[fec0::1]', 'http://169.254.example.test'])(
  '%s is not link-local',
  (url) => expect(checkUrl(new URL(url), [])).toBeUndefined(),
);

test('a name is refused if any of its addresses is link-local', () => {
  expect(checkAddresses('a.test', ['192.0.2.1', '169.254.1.1'])).toMatchObject({ reason: 'refused' });
  expect(checkAddresses('a.test', ['fe80::1%eth0'])).toMatchObject({ reason: 'refused' });
  expect(checkAddresses('a.test', ['192.0.2.1', '2001:db8::1'])).toBeUndefined();
});

test('https may not redirect to http', () => {
  expect(checkUrl(new URL('http://a.test'), [], new URL('https://a.test')).message).toContain('plain http');
  expect(checkUrl(new URL('https://a.test'), [], new URL('http://a.test'))).toBeUndefined();
});

test.each([
  ['A.test', 'https://a.test:8443/x', true],
  ['a.test', 'https://b.a.test', false],
  ['*.a.test', 'https://c.b.a.test', true],
  ['*.a.test', 'https://nota.test', false],
  ['*.a.test', 'https://b.a.test.other.test', false],
  ['a.test:443', 'https://a.test', true],
  ['a.test:444', 'https://a.test', false],
  ['https://a.test/', 'https://a.test/x', true],
])('the allowed host %s and %s: %s', (pattern, url, allowed) => {
  expect(checkUrl(new URL(url), [pattern]) === undefined).toBe(allowed);
});

test.each([
  ['https://a.test', 'https://a.test/x', true],
  ['https://a.test', 'https://a.test.other.test/x', false],
  ['https://a.test', 'https://a.test:8443/x', false],
  ['https://a.test', 'https://a.test@other.test/x', false],
  ['a.test', 'https://a.test/x', true],
  ['a.test', 'http://a.test/x', false],
  ['https://a.test/team', 'https://a.test/team/x', true],
  ['https://a.test/team', 'https://a.test/team-b/x', false],
  ['https://a.test/team/', 'https://a.test/team/../x', false],
])('headers for %s go to %s: %s', (scope, url, sent) => {
  expect(headersFor(new URL(url), { [scope]: { Key: '1' } })).toEqual(sent ? { key: '1' } : {});
});

test('the narrower scope wins a header', () => {
  const configured = { 'https://a.test/team': { KEY: 'team' }, 'https://a.test': { key: 'all', other: 'all' } };
  expect(headersFor(new URL('https://a.test/team/x'), configured)).toEqual({ key: 'team', other: 'all' });
});

const chosen = (url, env, settings) => proxyFor(new URL(url), { noProxy: [], ...settings }, env)?.host;

test('the proxy comes from the setting, then from the variable for the scheme', () => {
  const env = { HTTPS_PROXY: 'secure.test:1', http_proxy: 'http://plain.test:2', ALL_PROXY: 'all.test:3' };
  expect(chosen('https://a.test', env, { proxy: 'http://set.test:4' })).toBe('set.test:4');
  expect(chosen('https://a.test', env)).toBe('secure.test:1');
  expect(chosen('http://a.test', env)).toBe('plain.test:2');
  expect(chosen('http://a.test', { ...env, http_proxy: '' })).toBe('all.test:3');
  expect(chosen('http://localhost:8080', env)).toBeUndefined();
});

test.each([
  ['*', 'https://a.test', true],
  ['x.test, a.test', 'https://b.a.test', true],
  ['.a.test', 'https://a.test', true],
  ['*.A.test', 'https://b.a.test', true],
  ['a.test,', 'https://nota.test', false],
  ['a.test:443', 'https://a.test', true],
  ['a.test:80', 'https://a.test', false],
  ['10.0.0.0/8', 'https://10.1.2.3', true],
  ['10.0.0.0/8,10.0.0.0/99,10.0.0.0/-1,10.0.0.0/', 'https://192.0.2.1', false],
  ['2001:db8::1', 'https://[2001:db8::1]', true],
  ['[2001:db8::1]:443', 'https://[2001:db8::1]', true],
])('NO_PROXY=%s exempts %s: %s', (NO_PROXY, url, exempt) => {
  expect(chosen(url, { HTTPS_PROXY: 'proxy.test', NO_PROXY })).toBe(exempt ? undefined : 'proxy.test');
});

test('a proxy of another kind is named without its password', () => {
  expect(() => chosen('https://a.test', { ALL_PROXY: 'socks5://me:secret@proxy.test' })).toThrow(
    'the proxy socks5://proxy.test is not an http or https URL',
  );
});
