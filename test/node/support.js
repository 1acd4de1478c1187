import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { createNodeHost } from '../../server/src/node/host.js';

const NETWORK = { offline: false, allowedHosts: [], headers: {}, noProxy: [], verifyTls: true, timeoutSeconds: 20 };

/** A folder that lasts for one test. `files` maps paths to text, bytes or a JSON value. */
export function folderWith(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'schemawise-test-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), isRaw ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}

/** A loopback server that lasts for one test. `handle` can be replaced while it runs. */
export async function serve(handle, tlsOptions) {
  const listener = (request, response) => {
    site.requests.push({ url: request.url, headers: request.headers });
    site.handle(request, response);
  };
  const server = tlsOptions ? https.createServer(tlsOptions, listener) : http.createServer(listener);
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const site = {
    server,
    handle,
    requests: [],
    url: `${tlsOptions ? 'https' : 'http'}://127.0.0.1:${server.address().port}`,
    stop() {
      sockets.forEach((socket) => socket.destroy());
      return new Promise((resolve) => server.close(resolve));
    },
  };
  onTestFinished(site.stop);
  return site;
}

/** A handler that serves one text under an ETag. */
export const sending =
  (text, headers = {}) =>
  (request, response) => {
    const etag = `"${Buffer.from(text).toString('base64url').slice(-200)}"`;
    if (request.headers['if-none-match'] === etag) response.writeHead(304).end();
    else response.writeHead(200, { etag, ...headers }).end(text);
  };

export const answering = (status, headers) => (_request, response) => response.writeHead(status, headers).end();

export const hanging = () => {};

/** A host as a new process would have it, with no environment and a cache of the test's own. */
export function newHost({ cacheFolder = folderWith(), ...options } = {}) {
  const logged = [];
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const log = (message) => logged.push(message);
  const host = createNodeHost({ cacheFolder, env: {}, log, signal: stop.signal, ...options });
  const get = (url, settings) => host.download(url, { ...NETWORK, ...settings });
  return { host, get, logged, cacheFolder };
}
