import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { NO_CATALOGS, SERVER, TestClient } from '../lsp/client.js';

/** A temporary folder, which also holds the cache of the servers that are started in it. */
export class Scratch {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'schemawise-'));
  env = { XDG_CACHE_HOME: path.join(this.folder, 'cache') };

  uriOf(name) {
    return pathToFileURL(path.join(this.folder, name)).href;
  }

  /** Gives the file's URI. */
  write(name, content) {
    const file = path.join(this.folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
    return this.uriOf(name);
  }

  /** Our server, or `command`, with `schema` for each file that `globs` match. */
  async serve({ schema, globs, nodeFlags = [], command, capabilities }) {
    command ??= [process.execPath, ...nodeFlags, SERVER, '--stdio'];
    const client = TestClient.spawn({ command, env: this.env });
    const settings = {
      yaml: { ...NO_CATALOGS.yaml, schemas: { [schema]: globs } },
      json: { validate: { enable: true }, schemas: [{ url: schema, fileMatch: globs }] },
    };
    await client.initialize({ settings, capabilities, rootUri: this.uriOf('') });
    return client;
  }

  remove() {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}
