import type { DocumentSchema, ClientFeatures, FileContext } from '../features/context.js';
import type { Host } from '../base/host.js';
import { Paused, Run } from '../schema/evaluate/run.js';
import { parseQuickly } from '../syntax/parse.js';
import type { Workspace } from '../workspace/workspace.js';
import { documentSchemas } from './document-schemas.js';
import type { OpenFile } from './open-file.js';
import { SLICE, type TimeSlicer } from './time-slicer.js';

/** What all files of a service share. */
export interface SharedContext {
  readonly host: Host;
  readonly workspace: Workspace;
  readonly client: ClientFeatures;
  readonly otherFile: (uri: string) => Promise<FileContext | undefined>;
  readonly openUris: () => string[];
}

/** Characters. */
const SMALL_FILE = 16 * 1024;

/** The file as it is now, or undefined where we do not serve it. */
export async function createContext(
  open: OpenFile,
  shared: SharedContext,
  slicer: TimeSlicer,
  isKept = true,
): Promise<FileContext | undefined> {
  const { host, workspace, client, otherFile, openUris } = shared;
  const { uri, languageId } = open;
  const snapshot = open.snapshot();
  const settings = await workspace.settingsFor({ uri, languageId });
  const kind = await workspace.kindOf({ uri, languageId }, snapshot.text, settings);
  if (!kind) return undefined;
  slicer.check();
  const quick = isKept ? undefined : parseQuickly(snapshot.text, kind.parse);
  const source = quick ?? (await snapshot.parse(kind.parse, () => slicer.pauseIfDue()));
  slicer.check();
  let ofAll: Promise<readonly (DocumentSchema | undefined)[]> | undefined;
  // No spreads: V8 would give each context a shape of its own, at more cost than checking a small file.
  const file: FileContext = {
    host,
    workspace,
    client,
    otherFile,
    openUris,
    uri,
    languageId,
    source,
    settings,
    kind,
    positionAt: (offset) => snapshot.positionAt(offset),
    offsetAt: (position) => snapshot.offsetAt(position),
    rangeOf: ({ start, end }) => ({ start: snapshot.positionAt(start), end: snapshot.positionAt(end) }),
    schemasOfDocuments: (documents) =>
      documents === source.documents ? (ofAll ??= documentSchemas(file, documents)) : documentSchemas(file, documents),
    schemaOfDocument: async (document) => (await documentSchemas(file, [document]))[0],
    evaluate: (work) => evaluate(work, uri, host, slicer, !isKept && source.text.length < SMALL_FILE),
  };
  return file;
}

async function evaluate<T>(
  work: (run: Run) => T,
  fileUri: string,
  host: Host,
  slicer: TimeSlicer,
  isOneOff: boolean,
): Promise<T> {
  // Memoised results carry over a pause, but not all work is memoised: growing slices make sure that it ends.
  for (let slice = SLICE; ;) {
    slicer.check();
    const run = new Run({
      fileUri,
      matchWithin: host.matchWithin.bind(host),
      deadline: Date.now() + slice,
      isOneOff,
    });
    try {
      const result = work(run);
      if (!run.waits.size) return result;
      await Promise.all(run.waits);
    } catch (error) {
      if (!(error instanceof Paused)) throw error;
      slice *= 1.5;
      await Promise.all([...run.waits, slicer.pause()]);
    }
  }
}
