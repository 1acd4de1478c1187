import { PassThrough } from 'node:stream';
import { onTestFinished } from 'vitest';
import { startServer } from '../../server/src/lsp/server.js';
import { streamTransport } from '../../server/src/lsp/connection/node-transports.js';
import { memoryHost, ROOT, uriOf } from '../support/memory-host.js';
import { NO_CATALOGS, TestClient } from './client.js';

export const SCHEMA = {
  title: 'Service',
  type: 'object',
  additionalProperties: false,
  properties: {
    name: { type: 'string', description: 'What the service is called.' },
    port: { type: 'integer' },
    mode: { enum: ['fast', 'safe'] },
    limits: { type: 'object' },
  },
};

export const [YAML, JSON_FILE, SCHEMA_URI] = ['a.yaml', 'a.json', 'schema.json'].map(uriOf);

/** Our own settings, with no catalogs. */
export const settingsWith = (schemawise) => ({ ...NO_CATALOGS, schemawise });

export const ASSOCIATED = settingsWith({ schemas: [{ files: 'a.*', schema: './schema.json' }] });

export const at = (line, character) => ({ line, character });
export const span = (line, from, to) => ({ start: at(line, from), end: at(line, to) });
export const codesOf = (diagnostics) => diagnostics.map((each) => each.code);

/** The real server over streams in memory, not yet initialized. The client has `host` and `exited`. */
export function connect(files = {}) {
  const [toServer, fromServer] = [new PassThrough(), new PassThrough()];
  const host = memoryHost({ 'schema.json': SCHEMA, ...files });
  const exited = new Promise((exit) =>
    startServer(streamTransport(toServer, fromServer), { createHost: () => host, exit, watchProcess() {} }),
  );
  onTestFinished(() => void toServer.end());
  return Object.assign(new TestClient(fromServer, toServer), { host, exited });
}

/** An initialized server, in which a.yaml and a.json have SCHEMA unless `settings` say otherwise. */
export async function serve({ files, handlers, ...options } = {}) {
  const client = connect(files);
  Object.assign(client.handlers, handlers);
  await client.initialize({ rootUri: ROOT, settings: ASSOCIATED, ...options });
  return client;
}

/** Makes every download wait until the function that this returns is called. */
export function holdDownloads(host) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const download = host.download.bind(host);
  host.download = async (url, options) => {
    const done = options.onWait?.();
    await released;
    done?.();
    return download(url, options);
  };
  return release;
}
