import { DownloadError, type Host } from '../../base/host.js';
import type { FileIndex } from '../../schema/references/resources.js';
import { displayUri } from '../../base/uri.js';
import type { LanguageService } from '../../service/language-service.js';
import { readInput } from '../reading.js';
import { findingOf } from '../report/report.js';
import { isIgnored, resultsOf, selectInputs } from '../selection.js';
import type { CommandSession } from '../session.js';
import { counted, printable } from '../terminal.js';

const FAILURE_CODES = ['schema-unavailable', 'catalog-unavailable', 'project-file'];

export async function run(session: CommandSession): Promise<number> {
  const fetched = new Set<string>();
  const service = await session.createService(refreshingHost(session.createHost(), fetched, session));
  const inputs = await selectInputs(session, service);
  const schemas = new Set<string>();
  // A check downloads all that a check needs, catalogs and Kubernetes schemas included.
  const results = resultsOf(inputs, session, async (input) => {
    const text = (await isIgnored(input.uri, service)) ? undefined : await readInput(input, session);
    return typeof text === 'string' ? service.check(input.uri, text) : undefined;
  });
  for await (const result of results) {
    for (const uri of result.schemaUris) schemas.add(uri);
    for (const { code, message } of result.diagnostics.map(findingOf))
      if (FAILURE_CODES.includes(code)) session.fail(message);
  }
  await Promise.all([...schemas].map((uri) => loadReferences(uri, service, session)));

  const lines = [...fetched].sort().map((url) => `${printable(displayUri(url))}\n`);
  const summary = `Cached ${counted(fetched.size, 'download')} for ${counted(inputs.length, 'file')}.\n`;
  await session.printer.print(lines.join('') + summary);
  return session.exitCode;
}

/** A host that asks the server about every file, and notes the ones that are now current. */
function refreshingHost(host: Host, fetched: Set<string>, session: CommandSession): Host {
  return {
    ...host,
    async download(url, options) {
      try {
        const download = await host.download(url, { ...options, refresh: !fetched.has(url) });
        // The host has logged the cause.
        if (download.unconfirmed || download.unsaved) session.failures.add(url);
        else fetched.add(url);
        return download;
      } catch (error) {
        if (error instanceof DownloadError && error.reason === 'offline') session.fail('Downloads are turned off.');
        throw error;
      }
    },
  };
}

/** A check follows only the references that its files reach. The next edit, made offline, may reach any other. */
async function loadReferences(uri: string, { workspace }: LanguageService, session: CommandSession): Promise<void> {
  const { schema } = await workspace.registry.loadAll([uri]);
  if (!schema) return;
  const { graph } = schema.scope;
  const seen = new Set<FileIndex>();
  const follow = async (target: string, from: FileIndex): Promise<void> => {
    const found = graph.locate(target, from.root);
    if (found instanceof Promise) return found.then(() => follow(target, from));
    if ('resource' in found) return visit(found.resource.index);
    // No file needs it today, so it is a remark and not a failure.
    if (found.unavailable && !session.failures.size) session.printer.remark(found.message);
  };
  const visit = async (index: FileIndex) => {
    if (seen.has(index)) return;
    seen.add(index);
    await Promise.all([...index.targets].map((target) => follow(target, index)));
  };
  await visit(schema.resource.index);
}
