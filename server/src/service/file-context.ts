import type { DocumentSchema, ClientFeatures, FileContext } from '../features/context.js';
import type { Host } from '../base/host.js';
import type { LoadedSchemas } from '../schema/references/registry.js';
import { Paused, Run } from '../schema/evaluate/run.js';
import type { SchemaChoice } from '../workspace/choice/choice.js';
import type { ParsedFile, Workspace } from '../workspace/workspace.js';
import { documentIndexAt, type Document } from '../syntax/source.js';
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
  around: SharedContext,
  pace: TimeSlicer,
  isKept = true,
): Promise<FileContext | undefined> {
  const { host, workspace, client, otherFile, openUris } = around;
  const { uri, languageId } = open;
  const snapshot = open.snapshot();
  const settings = await workspace.settingsFor({ uri, languageId });
  const kind = await workspace.kindOf({ uri, languageId }, snapshot.text, settings);
  if (!kind) return undefined;
  pace.check();
  const source = await snapshot.parse(kind.parse, () => pace.pauseIfDue());
  pace.check();
  let ofAll: Promise<(DocumentSchema | undefined)[]> | undefined;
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
    bindingsOf: (documents) =>
      documents === source.documents ? (ofAll ??= bind(file, documents)) : bind(file, documents),
    bindingOf: async (document) => (await bind(file, [document]))[0],
    evaluate: (work) => evaluate(work, uri, host, pace, !isKept && source.text.length < SMALL_FILE),
  };
  return file;
}

async function bind(file: FileContext, documents: readonly Document[]): Promise<(DocumentSchema | undefined)[]> {
  const { workspace, settings } = file;
  const choices = await workspace.chooseSchemas(file, documents);
  const options = { checkFormats: settings.checkFormats, closeObjects: settings.disableAdditionalProperties };
  const loading = new Map<SchemaChoice, Promise<LoadedSchemas>>();
  for (const choice of choices) {
    if (choice && !loading.has(choice)) loading.set(choice, workspace.registry.loadAll(choice.uris, options));
  }
  const bindings = new Map<SchemaChoice, DocumentSchema>();
  for (const [choice, loaded] of loading) {
    const { schema, failures } = await loaded;
    bindings.set(choice, { choice, schema, failures });
  }
  return choices.map((choice, index) => choice && inSequence(bindings.get(choice)!, file, documents[index]!));
}

/** `schemaSequence` gives each document of a stream its own schema. */
function inSequence(binding: DocumentSchema, { source }: ParsedFile, document: Document): DocumentSchema {
  if (!binding.schema?.keywords.schemaSequence) return binding;
  const schema = binding.schema.child('schemaSequence', documentIndexAt(source, document.start));
  return schema ? { ...binding, schema } : binding;
}

async function evaluate<T>(
  work: (run: Run) => T,
  fileUri: string,
  host: Host,
  pace: TimeSlicer,
  isFleeting: boolean,
): Promise<T> {
  // Memoised results carry over a pause, but not all work is memoised: growing slices make sure that it ends.
  for (let slice = SLICE; ;) {
    pace.check();
    const run = new Run({
      fileUri,
      matchWithin: host.matchWithin.bind(host),
      deadline: Date.now() + slice,
      isFleeting,
    });
    try {
      const result = work(run);
      if (!run.waits.size) return result;
      await Promise.all(run.waits);
    } catch (error) {
      if (!(error instanceof Paused)) throw error;
      slice *= 1.5;
      await Promise.all([...run.waits, pace.pause()]);
    }
  }
}
