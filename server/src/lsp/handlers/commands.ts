import type { CancellationToken, ExecuteCommandParams, WorkDoneProgressReporter } from 'vscode-languageserver';
import { Refusal } from '../../base/errors.js';
import { InvalidParams } from '../connection/errors.js';
import { requireDocumentUri } from '../connection/params.js';
import { Command, COPY_SCHEME, Method } from '../protocol.js';
import type { ServerSession } from '../session.js';
import { isRecord, listOf } from '../untyped.js';

/** yaml-language-server's name for `openSchema`. It is not announced, since VS Code allows a command one owner. */
const PEER_OPEN_SCHEMA = 'jumpToSchema';

async function execute(
  session: ServerSession,
  params: ExecuteCommandParams,
  token: CancellationToken,
  progress: WorkDoneProgressReporter,
): Promise<unknown> {
  const [first, second] = listOf(params.arguments);
  switch (params.command) {
    case Command.openSchema:
    case PEER_OPEN_SCHEMA:
      return (await import('./open-schema.js')).openSchema(session, first);
    case Command.refreshSchemas:
      session.clientSchemas.modified.clear();
      return session.service.workspace.refresh();
    case Command.checkWorkspace: {
      const { WorkspaceProblems } = await import('../diagnostics/workspace-problems.js');
      return (session.workspaceProblems ??= new WorkspaceProblems(session)).checkAll(token, progress);
    }
    case Command.applyEdit:
      if (!isRecord(first)) throw new InvalidParams('The first argument must be a workspace edit.');
      return void (await session.client.request('workspace/applyEdit', { edit: first, label: second }));
    default:
      throw new Refusal(`Unknown command ${params.command}.`);
  }
}

/** Our commands, and our own requests in `Method`. */
export function handleCommands(session: ServerSession): void {
  const { connection, host, service } = session;
  connection.onExecuteCommand((params, token, progress) => execute(session, params, token, progress));
  connection.onRequest(Method.schemas, (params: unknown) => service.schemas(requireDocumentUri(params)));
  connection.onRequest(Method.pickEdit, async (params: unknown) =>
    (await import('./pick-edit.js')).pickEdit(session, params),
  );
  connection.onRequest(Method.schemaDocs, async (params: unknown) =>
    (await import('./schema-docs.js')).schemaDocsPage(session, params),
  );
  connection.onRequest(Method.knownSchemas, async (params: unknown) =>
    (await import('./known-schemas.js')).pickableSchemas(session, requireDocumentUri(params)),
  );
  connection.onRequest(Method.readCopy, async (params: unknown) => {
    const uri = requireDocumentUri(params);
    return (uri.startsWith(`${COPY_SCHEME}:`) ? await host.readFile(uri) : undefined) ?? null;
  });
}
