import net from 'node:net';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { selfSigned } from './certificate.js';
import { answering, folderWith, hanging, newHost, sending, serve } from './support.js';

const identity = selfSigned();
const authorityFile = () => path.join(folderWith({ 'ca.pem': identity.cert }), 'ca.pem');

describe('TLS', () => {
  test('is verified by default', async () => {
    const site = await serve(sending('{}'), identity);
    await expect(newHost().get(site.url)).rejects.toThrow(/^its TLS certificate is not trusted .*SCHEMAWISE_CA_FILE$/);
  });

  test('trusts an authority from the setting or the environment', async () => {
    const site = await serve(sending('{}'), identity);
    expect((await newHost().get(site.url, { caFile: authorityFile() })).text).toBe('{}');
    for (const name of ['SCHEMAWISE_CA_FILE', 'SSL_CERT_FILE']) {
      expect((await newHost({ env: { [name]: authorityFile() } }).get(site.url)).text).toBe('{}');
    }
  });

  test('still checks the name', async () => {
    const url = (await serve(sending('{}'), identity)).url.replace('127.0.0.1', 'localhost');
    await expect(newHost().get(url, { caFile: authorityFile() })).rejects.toThrow('its TLS certificate is not valid');
  });

  test('can be left unverified, which spoils no later request', async () => {
    const site = await serve(sending('{}'), identity);
    const { get } = newHost();
    expect((await get(site.url, { verifyTls: false })).text).toBe('{}');
    await expect(get(`${site.url}/b`)).rejects.toThrow('not trusted');
  });

  test('names an authority file that is of no use', async () => {
    const site = await serve(sending('{}'), identity);
    const folder = folderWith({ 'ca.der': 'bytes' });
    const failure = (name) => newHost().get(site.url, { caFile: path.join(folder, name) });
    await expect(failure('gone.pem')).rejects.toThrow('gone.pem cannot be read: there is no such file');
    await expect(failure('ca.der')).rejects.toThrow('ca.der is not in PEM format');
  });
});

describe('a proxy', () => {
  test('gets plain requests with its own login, unless NO_PROXY exempts the host', async () => {
    const [site, proxy] = [await serve(sending('"direct"')), await serve(sending('"proxied"'))];
    const env = { HTTP_PROXY: proxy.url.replace('//', '//me:p%40ss@') };
    expect((await newHost({ env }).get(`${site.url}/a`)).text).toBe('"proxied"');
    expect(proxy.requests).toMatchObject([
      { url: `${site.url}/a`, headers: { 'proxy-authorization': `Basic ${btoa('me:p@ss')}` } },
    ]);
    expect((await newHost({ env: { ...env, NO_PROXY: '127.0.0.1' } }).get(site.url)).text).toBe('"direct"');
  });

  test.each([
    ['http', undefined],
    ['https', identity],
  ])('on %s tunnels TLS, which is still verified', async (_scheme, proxyIdentity) => {
    const [site, proxy] = [await serve(sending('{}'), identity), await serve(hanging, proxyIdentity)];
    const tunnels = [];
    proxy.server.on('connect', (request, socket) => {
      tunnels.push(request.url);
      const onward = net.connect(site.server.address().port, '127.0.0.1', () =>
        socket.write('HTTP/1.1 200 OK\r\n\r\n'),
      );
      socket
        .on('error', () => {})
        .pipe(onward.on('error', () => {}))
        .pipe(socket);
    });
    expect((await newHost().get(site.url, { proxy: proxy.url, caFile: authorityFile() })).text).toBe('{}');
    expect(tunnels).toEqual([new URL(site.url).host]);
    await expect(newHost().get(site.url, { proxy: proxy.url })).rejects.toThrow('not trusted');
  });

  test('is blamed for its own refusals', async () => {
    const [site, proxy] = [await serve(sending('{}')), await serve(answering(407))];
    proxy.server.on('connect', (_request, socket) => socket.end('HTTP/1.1 403 Forbidden\r\n\r\n'));
    const through = (url) => newHost().get(url, { proxy: proxy.url });
    await expect(through(site.url)).rejects.toThrow('the proxy answered 407 Proxy Authentication Required');
    await expect(through(site.url.replace('http', 'https'))).rejects.toThrow('the proxy answered 403 Forbidden');
    await proxy.stop();
    await expect(through(site.url)).rejects.toThrow(/^the proxy 127.0.0.1:\d+ refused the connection$/);
  });

  test('that hangs is hung up on', async () => {
    const [site, proxy] = [await serve(sending('{}'), identity), await serve(hanging)];
    const stop = new AbortController();
    const hungUp = new Promise((resolve) =>
      proxy.server.on('connect', (_request, socket) => (socket.on('end', resolve).resume(), stop.abort())),
    );
    await expect(newHost({ signal: stop.signal }).get(site.url, { proxy: proxy.url })).rejects.toThrow('stopped');
    await hungUp;
  });
});
