import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';

export const DROP_CONNECTION = Symbol('drop the connection');

/** A loopback server. `contentAt(path, origin)` gives text or a JSON value, or undefined for a 404. */
export async function startMirror(contentAt) {
  const requests = [];
  const server = http.createServer((request, response) => {
    requests.push(request);
    const content = contentAt(request.url, origin);
    if (content === DROP_CONNECTION) return request.socket.destroy();
    response.writeHead(content === undefined ? 404 : 200, {
      'content-type': 'application/json',
      'access-control-allow-origin': '*',
    });
    response.end(typeof content === 'object' ? JSON.stringify(content, null, 2) : content);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, requests };
}

/** Serves a copy of SchemaStore with every URL in it turned to the mirror. The catalog is /api/json/catalog.json. */
export function mirrorSchemaStore(folder) {
  return startMirror((url, origin) => {
    const file = path.join(folder, path.normalize(url));
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
    return fs
      .readFileSync(file, 'utf8')
      .replace(/https?:\/\/(json|www)\.schemastore\.org/g, origin)
      .replace(/("(?:url|\$ref)":\s*")https:\/\/(?!json-schema\.org)/g, `$1${origin}/`);
  });
}
