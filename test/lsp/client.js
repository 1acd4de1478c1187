// An editor for tests, benchmarks and fuzzing. It speaks LSP by itself, so that it can also speak it badly.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import path from 'node:path';

export const SERVER = path.join(import.meta.dirname, '../../server/bin/schemawise.js');

/** Settings under which the server downloads nothing that a test did not name. */
export const NO_CATALOGS = { yaml: { schemaStore: { enable: false }, kubernetesCRDStore: { enable: false } } };

/** About what VS Code announces. */
export const FULL_CAPABILITIES = {
  workspace: {
    configuration: true,
    workspaceFolders: true,
    diagnostics: { refreshSupport: true },
    workspaceEdit: { documentChanges: true, resourceOperations: ['create'] },
  },
  window: { workDoneProgress: true, showDocument: { support: true } },
  textDocument: {
    diagnostic: {},
    publishDiagnostics: { relatedInformation: true },
    completion: {
      completionItem: {
        snippetSupport: true,
        documentationFormat: ['markdown', 'plaintext'],
        insertTextModeSupport: { valueSet: [1, 2] },
      },
    },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    foldingRange: { lineFoldingOnly: true },
    definition: { linkSupport: true },
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor', 'source'] } } },
  },
};

export const frame = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

export const languageOf = (uri) => /\.(json[cl]?)$/.exec(uri)?.[1] ?? 'yaml';

export class TestClient {
  /** The requests and notifications from the server that `next` has not taken, as `{method, params}`. */
  inbox = [];
  /** The answers to the server's requests, by method. Others are answered with null. */
  handlers = {
    'workspace/configuration': ({ items }) => items.map(({ section }) => this.settings[section] ?? null),
  };
  settings = {};
  #events = new EventEmitter().setMaxListeners(0);
  #pending = new Map();
  #versions = new Map();
  #lastId = 0;
  #chunks = [];
  #missing = 0;

  /** `input` carries what the server writes. Anything on it that is not a message throws. */
  constructor(input, output) {
    this.output = output;
    input.on('data', (chunk) => this.#read(chunk));
    input.on('close', () => this.#pending.forEach(({ reject }) => reject(new Error('The server has gone.'))));
    output.on('error', () => {});
  }

  /** Starts the built server, or `command`. The client has the process as `child` and its exit code as `exited`. */
  static spawn({ command = [process.execPath, SERVER, '--stdio'], env } = {}) {
    const child = spawn(command[0], command.slice(1), {
      env: { ...process.env, ...env },
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const exited = once(child, 'exit').then(([code]) => code);
    return Object.assign(new TestClient(child.stdout, child.stdin), { child, exited });
  }

  /** The other options go into the `initialize` request. Gives the server's capabilities. */
  async initialize({ capabilities = FULL_CAPABILITIES, settings = NO_CATALOGS, rootUri = null, ...params } = {}) {
    const result = await this.request('initialize', { processId: null, rootUri, capabilities, ...params });
    this.notify('initialized', {});
    this.configure(settings);
    return (this.serverCapabilities = result.capabilities);
  }

  /** Pushes the settings, and serves them to `workspace/configuration`. */
  configure(settings) {
    this.settings = settings;
    this.notify('workspace/didChangeConfiguration', { settings });
  }

  open(uri, text, languageId = languageOf(uri)) {
    this.#versions.set(uri, 1);
    this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
  }

  /** Without a range, `text` replaces the whole file. Gives the new version. */
  edit(uri, text, range) {
    const version = this.#versions.get(uri) + 1;
    this.#versions.set(uri, version);
    this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ range, text }] });
    return version;
  }

  close(uri) {
    this.notify('textDocument/didClose', { textDocument: { uri } });
  }

  /** A `textDocument/` request. */
  ask(method, uri, params) {
    return this.request(`textDocument/${method}`, { textDocument: { uri }, ...params });
  }

  /** Pulled where the server offers that; else the next publication for the file's newest version. */
  async diagnostics(uri) {
    if (this.serverCapabilities.diagnosticProvider) return (await this.ask('diagnostic', uri)).items;
    const isCurrent = (each) => each.uri === uri && (each.version ?? Infinity) >= this.#versions.get(uri);
    return (await this.next('textDocument/publishDiagnostics', isCurrent)).diagnostics;
  }

  /** Takes the parameters of the first such message from the inbox, waiting for it where need be. */
  async next(method, wanted = () => true) {
    for (;;) {
      const index = this.inbox.findIndex((each) => each.method === method && wanted(each.params));
      if (index >= 0) return this.inbox.splice(index, 1)[0].params;
      await once(this.#events, 'message');
    }
  }

  received(method) {
    return this.inbox.filter((each) => each.method === method).map((each) => each.params);
  }

  /** Rejects with an error that has the response's `code`. The promise has a `cancel` method. */
  request(method, params) {
    const id = ++this.#lastId;
    const answer = new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject }));
    this.send({ id, method, params });
    return Object.assign(answer, { cancel: () => this.notify('$/cancelRequest', { id }) });
  }

  notify(method, params) {
    this.send({ method, params });
  }

  send(message) {
    this.output.write(frame(JSON.stringify({ jsonrpc: '2.0', ...message })));
  }

  async stop() {
    await this.request('shutdown');
    this.notify('exit');
    return this.exited;
  }

  #read(chunk) {
    this.#chunks.push(chunk);
    if ((this.#missing -= chunk.length) > 0) return;
    let bytes = Buffer.concat(this.#chunks);
    this.#chunks = [];
    for (let end; (end = bytes.indexOf('\r\n\r\n')) >= 0;) {
      const header = /^Content-Length: (\d+)(\r\nContent-Type: .*)?$/.exec(bytes.toString('latin1', 0, end));
      if (!header) throw new Error(`The server wrote something that is not a message: ${bytes.subarray(0, 200)}`);
      const size = end + 4 + Number(header[1]);
      if ((this.#missing = size - bytes.length) > 0) break;
      void this.#receive(JSON.parse(bytes.toString('utf8', end + 4, size)));
      bytes = bytes.subarray(size);
      this.#missing = 0;
    }
    this.#chunks = [bytes];
  }

  async #receive({ id, method, params, result, error }) {
    if (!method) {
      const waiting = this.#pending.get(id);
      this.#pending.delete(id);
      return error ? waiting?.reject(Object.assign(new Error(error.message), error)) : waiting?.resolve(result);
    }
    this.inbox.push({ method, params });
    this.#events.emit('message');
    if (id === undefined) return;
    try {
      this.send({ id, result: (await this.handlers[method]?.(params)) ?? null });
    } catch ({ code = -32603, message }) {
      this.send({ id, error: { code, message } });
    }
  }
}
