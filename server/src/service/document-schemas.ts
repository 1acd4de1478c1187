// Loads the schemas that were chosen for a file's documents, and settles what only a loaded schema can tell.
import { displayUri, splitFragment } from '../base/uri.js';
import type { DocumentSchema, FileContext } from '../features/context.js';
import { fitOf } from '../features/diagnostics/schema-mismatch.js';
import { schemaName } from '../features/status.js';
import { explain } from '../schema/explain/explain.js';
import { documentIndexAt, type Document } from '../syntax/source.js';
import { resolve } from '../syntax/tree.js';
import type { ChoiceNotice, SchemaChoice } from '../workspace/choice/choice.js';
import { evaluationOptions } from '../workspace/loading/evaluation-options.js';
import { distinct, repeated } from '../base/lists.js';

/** The folder of the package that a URI leads into. */
const PACKAGE = /^file:.*\/node_modules\/(?:(?:@|%40)[^/]+\/)?[^/]+\//;

export async function documentSchemas(
  file: FileContext,
  documents: readonly Document[],
): Promise<readonly (DocumentSchema | undefined)[]> {
  const choices = await file.workspace.choicesFor(file, documents);
  const chosen = distinct(choices);
  if (chosen.length === 1) {
    const only = chosen[0] && (await load(chosen[0], file));
    if (!only || isSettled(only)) return repeated(only, choices.length);
    return Promise.all(documents.map((document) => settle(only, file, document)));
  }
  const loading = await Promise.all(
    chosen.map(async (choice) => [choice, choice && (await load(choice, file))] as const),
  );
  const loaded = new Map(loading);
  const results = choices.map((choice) => loaded.get(choice));
  if (loading.every(([, each]) => !each || isSettled(each))) return results;
  return Promise.all(results.map(async (each, index) => each && settle(each, file, documents[index]!)));
}

const lacksModelineSchema = ({ choice, chosen, failures }: DocumentSchema) =>
  choice.origin === 'modeline' && !chosen && failures.length > 0;

const isSettled = (loaded: DocumentSchema) =>
  !lacksModelineSchema(loaded) && !loaded.choice.rivals && !loaded.chosen?.keywords.schemaSequence;

async function settle(first: DocumentSchema, file: FileContext, document: Document): Promise<DocumentSchema> {
  if (lacksModelineSchema(first)) return withNextSource(first, file, document);
  const loaded = first.choice.rivals ? await bestFit(first, file, document) : first;
  // `schemaSequence` gives each document of a stream its own schema.
  const own = loaded.chosen?.child('schemaSequence', documentIndexAt(file.source, document.start));
  return own ? { ...loaded, chosen: own, schema: own } : loaded;
}

async function load(requested: SchemaChoice, file: FileContext): Promise<DocumentSchema> {
  const { registry } = file.workspace;
  const options = evaluationOptions(file.settings, requested);
  const { schema: chosen, failures: causes } = await registry.loadAll(requested.uris, options);
  const notices = causes.length ? await noticesInPlaceOf(causes, requested, file) : undefined;
  const choice = notices ? { ...requested, notices: [...(requested.notices ?? []), ...notices] } : requested;
  const failures = notices ? [] : causes;
  const overlays = choice.rules?.flatMap((rules) => rules.overlays ?? []);
  if (!overlays?.length) return { choice, chosen, schema: chosen, failures };
  // An overlay lists only some keys, so by itself it must not make the others unknown.
  const { schema } = await (chosen
    ? registry.loadAll([...choice.uris, ...overlays], options)
    : registry.loadAll(overlays, { ...options, closeObjects: false }));
  return { choice, chosen, schema, failures };
}

/** What to say where a schema's absence is nothing for the user to fix in the file. */
async function noticesInPlaceOf(
  failures: readonly string[],
  { optional, origin, uris }: SchemaChoice,
  { workspace }: FileContext,
): Promise<ChoiceNotice[] | undefined> {
  if (optional) return failures.map((message) => ({ code: 'catalog-unavailable', message }));
  const [uri] = splitFragment(uris[0]!);
  const folder = origin === 'schema-key' || origin === 'modeline' ? PACKAGE.exec(uri)?.[0] : undefined;
  if (!folder || (await workspace.files.exists(`${folder}package.json`, 'dependency'))) return undefined;
  const message = `The schema ${displayUri(uri)} is in a package that is not installed, so it is not applied.`;
  return [{ code: 'schema-not-installed', message }];
}

async function withNextSource(failed: DocumentSchema, file: FileContext, document: Document): Promise<DocumentSchema> {
  const choice = await file.workspace.chooseWithoutModeline(file, document);
  const next = choice && (await settle(await load(choice, file), file, document));
  if (!next?.chosen) return failed;
  const { reason } = next.choice;
  const failures = failed.failures.map((each) => `${each} "${schemaName(next)}" applies instead, because ${reason}.`);
  return { ...next, choice: { ...next.choice, span: failed.choice.span }, failures };
}

/** Of the catalog entries that match the file's name, the one that knows most of its keys, and then has fewest errors. */
async function bestFit(first: DocumentSchema, file: FileContext, { root }: Document): Promise<DocumentSchema> {
  if (!root) return first;
  const node = resolve(root);
  const measure = async (loaded: DocumentSchema) => {
    const { chosen } = loaded;
    const fit = chosen && (await file.evaluate((run) => fitOf(chosen, node, explain(chosen, node, run), run)));
    return { loaded, known: fit?.known ?? -1, errors: fit?.errors ?? 0, keys: fit?.keys };
  };
  const best = await measure(first);
  if (best.known === best.keys && !best.errors) return first;
  const rivals = first.choice.rivals!.map(async (rival) => measure(await load({ ...first.choice, ...rival }, file)));
  const ranked = [best, ...(await Promise.all(rivals))].sort((a, b) => b.known - a.known || a.errors - b.errors);
  return ranked[0]!.loaded;
}
