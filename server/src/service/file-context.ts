import type { Binding, ClientFeatures, FileContext } from '../features/context.js';
import type { Host } from '../host.js';
import { Paused, Run } from '../schema/run.js';
import type { SchemaChoice } from '../sources/choice.js';
import type { ParsedFile, Workspace } from '../sources/workspace.js';
import { documentIndexAt, type Document } from '../syntax/source.js';
import type { OpenFile } from './open-file.js';
import { SLICE, type Pace } from './pace.js';

/** What all files of a service share. */
export interface Surroundings {
  readonly host: Host;
  readonly workspace: Workspace;
  readonly client: ClientFeatures;
  otherFile(uri: string): Promise<FileContext | undefined>;
  openUris(): string[];
}

/** The file as it is now, or undefined where we do not serve it. */
export async function createContext(
  open: OpenFile,
  around: Surroundings,
  pace: Pace,
): Promise<FileContext | undefined> {
  const { host, workspace } = around;
  const { uri, languageId } = open;
  const snapshot = open.snapshot();
  const settings = await workspace.settingsFor({ uri, languageId });
  const kind = await workspace.kindOf({ uri, languageId }, snapshot.text, settings);
  if (!kind) return undefined;
  pace.check();
  const source = await snapshot.parse(kind.parse, () => pace.pauseIfDue());
  pace.check();
  const file = { uri, languageId, source, settings };
  return {
    ...around,
    ...file,
    kind,
    positionAt: (offset) => snapshot.positionAt(offset),
    offsetAt: (position) => snapshot.offsetAt(position),
    rangeOf: ({ start, end }) => ({ start: snapshot.positionAt(start), end: snapshot.positionAt(end) }),
    bindingsOf: (documents) => bind(workspace, file, documents),
    bindingOf: async (document) => (await bind(workspace, file, [document]))[0],
    evaluate: (work) => evaluate(work, uri, host, pace),
  };
}

async function bind(workspace: Workspace, file: ParsedFile, documents: readonly Document[]) {
  const choices = await workspace.chooseSchemas(file, documents);
  const options = { checkFormats: file.settings.checkFormats, closeObjects: file.settings.disableAdditionalProperties };
  const load = async (choice: SchemaChoice): Promise<[SchemaChoice, Binding]> => {
    return [choice, { choice, ...(await workspace.registry.loadAll(choice.uris, options)) }];
  };
  const bindings = new Map(await Promise.all([...new Set(choices)].filter((each) => each !== undefined).map(load)));
  return choices.map((choice, index) => choice && inSequence(bindings.get(choice)!, file, documents[index]!));
}

/** `schemaSequence` gives each document of a stream its own schema. */
function inSequence(binding: Binding, { source }: ParsedFile, document: Document): Binding {
  if (!binding.schema?.keywords.schemaSequence) return binding;
  const schema = binding.schema.child('schemaSequence', documentIndexAt(source, document.start));
  return schema ? { ...binding, schema } : binding;
}

async function evaluate<T>(work: (run: Run) => T, fileUri: string, host: Host, pace: Pace): Promise<T> {
  // Memoised results carry over a pause, but not all work is memoised: growing slices make sure that it ends.
  for (let slice = SLICE; ;) {
    pace.check();
    const run = new Run({ fileUri, matchWithin: host.matchWithin.bind(host), deadline: Date.now() + slice });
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
