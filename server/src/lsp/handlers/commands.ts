import type { CancellationToken } from 'vscode-languageserver';
import { Refusal } from '../../base/errors.js';
import { at, isRecord, listOf, namedUri, stringOf } from '../params.js';
import { Command, Method } from '../protocol.js';
import { BadParams, type Handlers } from '../router.js';
import type { ServerSession } from '../session.js';

/** yaml-language-server's name for `openSchema`. It is not announced, since VS Code allows a command one owner. */
const PEER_OPEN_SCHEMA = 'jumpToSchema';

async function execute(session: ServerSession, params: unknown, token: CancellationToken): Promise<unknown> {
  const command = stringOf(at(params, 'command'), 'command');
  const [first, second] = listOf(at(params, 'arguments'));
  switch (command) {
    case Command.openSchema:
    case PEER_OPEN_SCHEMA:
      return (await import('./open-schema.js')).openSchema(session, first);
    case Command.refreshSchemas:
      session.clientSchemas.modified.clear();
      return session.service.workspace.refresh();
    case Command.checkWorkspace: {
      const { WorkspaceProblems } = await import('../workspace-problems.js');
      return (session.workspaceProblems ??= new WorkspaceProblems(session)).checkAll(
        token,
        at(params, 'workDoneToken'),
      );
    }
    case Command.applyEdit:
      if (!isRecord(first)) throw new BadParams('The first argument must be a workspace edit.');
      return void (await session.client.request('workspace/applyEdit', { edit: first, label: second }));
    default:
      throw new Refusal(`Unknown command ${command}.`);
  }
}

export function commandRequests(session: ServerSession): Handlers {
  const { files, service } = session;
  return {
    'workspace/executeCommand': (params, token) => execute(session, params, token),
    [Method.schemas]: (params) => service.schemas(namedUri(params)),
    [Method.pickEdit]: async (params) => (await import('./pick-edit.js')).pickEdit(session, params),
    [Method.knownSchemas](params) {
      const uri = namedUri(params);
      return service.workspace.knownSchemas({ uri, languageId: files.languageOf(uri) });
    },
  };
}
