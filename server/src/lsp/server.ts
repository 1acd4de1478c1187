import manifest from '../../../package.json' with { type: 'json' };
import type { Host } from '../base/host.js';
import { openConnection, type MessageTransport, type ServerProcess } from './connection/connection.js';
import { Client } from './editor/client.js';
import { withEditorFiles } from './editor/editor-files.js';
import { serverCapabilities } from './handlers/capabilities.js';
import { handleCommands } from './handlers/commands.js';
import { handleLanguageFeatures } from './handlers/language.js';
import { handlePeerMessages } from './handlers/peers.js';
import { handleSynchronization } from './handlers/sync.js';
import { ServerSession } from './session.js';
import { at } from './untyped.js';

/** What differs between Node.js and a browser. */
export interface ServerEnvironment extends ServerProcess {
  createHost(client: Client): Host;
}

/** Serves one editor. The result is for logging to it. */
export function startServer(transport: MessageTransport, environment: ServerEnvironment): Client {
  const connection = openConnection(transport, environment);
  const client = new Client(connection);
  connection.onInitialize((params) => {
    const ownHost = environment.createHost(client);
    const editorFiles = at(params, 'initializationOptions', 'editorFiles');
    const host = typeof editorFiles === 'string' ? withEditorFiles(ownHost, client, editorFiles) : ownHost;
    const session = new ServerSession(connection, client, host, params);
    handleSynchronization(session);
    handleLanguageFeatures(session);
    handleCommands(session);
    handlePeerMessages(session);
    connection.onShutdown(() => session.dispose());
    return {
      capabilities: serverCapabilities(session.supports),
      serverInfo: { name: 'schemawise', version: manifest.version },
    };
  });
  connection.listen();
  return client;
}
