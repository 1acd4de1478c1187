// The entry of `schemawise/browser`: run in a web worker, it serves LSP to the page that started it.
import { BrowserMessageReader, BrowserMessageWriter } from 'vscode-languageserver/browser';
import { createBrowserHost } from '../browser/host.js';
import { COPY_SCHEME } from './protocol.js';
import { startServer } from './server.js';

declare const self: { close(): void };

startServer(
  { reader: new BrowserMessageReader(self), writer: new BrowserMessageWriter(self) },
  {
    createHost: (client) => createBrowserHost(`${COPY_SCHEME}:/`, (message) => client.log(message)),
    exit: () => self.close(),
  },
);
