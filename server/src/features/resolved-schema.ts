// The input of the commands that work on a whole schema rather than on a document.
import { Refusal } from '../base/errors.js';
import type { Host } from '../base/host.js';
import { decodeLeniently, displayUri, pointerSteps, pointerTo, splitFragment } from '../base/uri.js';
import { runUntilLoaded, type Run } from '../schema/evaluate/run.js';
import type { BrokenReference } from '../schema/references/broken-references.js';
import type { EvaluationOptions } from '../schema/references/graph.js';
import { causeOf } from '../schema/references/loader.js';
import { REFERENCE_KEYWORDS, Schema } from '../schema/schema.js';
import { appliedSubschemas, definitionsBase, definitionsOf, subtypesOf } from '../schema/subschemas.js';
import type { DefinedSchema } from '../workspace/ecosystem.js';
import { resolveLocation } from '../workspace/locations.js';
import type { Workspace } from '../workspace/workspace.js';

/** What loading a schema takes. A `FileContext` is one. */
export interface SchemaEnvironment {
  readonly workspace: Workspace;
  readonly host: Host;
}

/** A schema with all that its references lead to loaded, so that work on it can be synchronous. */
export interface ResolvedSchema {
  /** Where it was asked for, with its fragment. */
  readonly uri: string;
  readonly root: Schema;
  /** The root is a document that holds schemas, such as an API description, and is no schema itself. */
  readonly isContainer: boolean;
  /** The named schemas that the root holds, such as those of `$defs`, whether or not it uses them. */
  readonly definitions: readonly Schema[];
  /** The root, the definitions, and every subschema that they lead to. */
  readonly subschemas: ReadonlySet<Schema>;
  /** The references among them that lead nowhere. */
  readonly brokenReferences: readonly BrokenReference[];
  /** The URIs of the files that were read, or looked for. */
  readonly fileUris: readonly string[];
  /** For `Schema.follow` and the evaluator. It never has to wait or pause. */
  readonly run: Run;
}

/**
 * Rejects with a `Refusal` where the schema itself will not load.
 * @param location a URL, or a path from the first workspace folder, with an optional `#fragment`
 */
export async function resolveSchema({ workspace, host }: SchemaEnvironment, location: string): Promise<ResolvedSchema> {
  const uri = resolveLocation(location, workspace.folderUris[0]);
  const root = await loadSchema(workspace, uri);
  return whenLoaded(host, (run) => {
    const definitions = definitionsOf(root, run);
    const reached = reach([root, ...definitions], run);
    const isContainer = definitionsBase(root) !== undefined;
    return { uri, root, isContainer, definitions, ...reached, fileUris: fileUrisOf(uri, root), run };
  });
}

/** The schema at a URI, whose references load when they are followed. Rejects with a `Refusal`. */
export async function loadSchema(workspace: Workspace, uri: string, options?: EvaluationOptions): Promise<Schema> {
  try {
    return await workspace.registry.load(await registryUriOf(workspace, uri), options);
  } catch (error) {
    throw new Refusal(`Cannot load the schema ${displayUri(uri)}: ${causeOf(error)}.`);
  }
}

/** In a file of a tool's own format, the fragment chooses among the schemas that it defines. */
async function registryUriOf(workspace: Workspace, uri: string): Promise<string> {
  const [fileUri, fragment] = splitFragment(uri);
  const defined = await workspace.schemasIn(fileUri);
  if (!defined.length) return uri;
  const named = decodeLeniently(fragment);
  const fits = ({ name, path }: DefinedSchema) =>
    !named || `.${name}.`.includes(`.${named}.`) || `${named}/`.startsWith(`${pointerTo(path)}/`);
  const fitting = defined.filter(fits);
  const [chosen, other] = fitting.length > 1 ? fitting.filter(({ isDefault }) => isDefault) : fitting;
  if (!chosen || other) {
    const choices = defined.map(({ name }) => `#${name}`).join(', ');
    throw new Error(`a fragment has to choose one of the schemas that it defines: ${choices}`);
  }
  const inner = named.startsWith('/') ? pointerSteps(fragment).slice(chosen.path.length) : [];
  return `${chosen.uri}#${pointerTo(inner)}`;
}

/** Runs work that follows references, again and again until all that it asks for has loaded. */
export const whenLoaded = <T>(host: Host, work: (run: Run) => T): Promise<T> =>
  runUntilLoaded({ fileUri: '', matchWithin: host.matchWithin.bind(host) }, work);

export const fileUrisOf = (uri: string, root: Schema): string[] => [
  ...new Set([splitFragment(uri)[0], ...root.scope.graph.dependencies]),
];

function reach(starts: readonly Schema[], run: Run): Pick<ResolvedSchema, 'subschemas' | 'brokenReferences'> {
  const subschemas = new Set(starts);
  const brokenReferences: BrokenReference[] = [];
  for (const schema of subschemas) {
    for (const keyword of REFERENCE_KEYWORDS) {
      const target = schema.follow(keyword, run);
      if (target instanceof Schema) subschemas.add(target);
      else if (target) brokenReferences.push({ ...target, schema, keyword });
    }
    for (const subtype of subtypesOf(schema, run)?.tags.keys() ?? []) subschemas.add(subtype);
    for (const child of appliedSubschemas(schema)) subschemas.add(child);
  }
  return { subschemas, brokenReferences };
}
