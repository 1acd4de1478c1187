// The input of the commands that work on a whole schema rather than on a document.
import { Refusal } from '../base/errors.js';
import type { Host } from '../base/host.js';
import { displayUri, pointerSteps, pointerTo, splitFragment } from '../base/uri.js';
import { KEYWORDS } from '../schema/dialect.js';
import { discriminatorOf } from '../schema/evaluate/keywords/discriminator.js';
import { Run } from '../schema/evaluate/run.js';
import type { BrokenReference } from '../schema/references/broken-references.js';
import { causeOf } from '../schema/references/loader.js';
import { REFERENCE_KEYWORDS, Schema } from '../schema/schema.js';
import { isValueMap, ownValue, type Value } from '../syntax/value.js';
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

const APPLICATORS = new Map([...KEYWORDS].filter(([, { holds, vocabulary }]) => holds && vocabulary));

/**
 * Rejects with a `Refusal` where the schema itself will not load.
 * @param location a URL, or a path from the first workspace folder, with an optional `#fragment`
 */
export async function resolveSchema({ workspace, host }: SchemaEnvironment, location: string): Promise<ResolvedSchema> {
  const uri = resolveLocation(location, workspace.folderUris[0]);
  const root = await workspace.registry.load(uri).catch((error: unknown) => {
    throw new Refusal(`Cannot load the schema ${displayUri(uri)}: ${causeOf(error)}.`);
  });
  for (;;) {
    const run = new Run({ fileUri: '', matchWithin: host.matchWithin.bind(host) });
    const definitions = definitionsOf(root, run);
    const reached = reach([root, ...definitions], run);
    const fileUris = [...new Set([splitFragment(uri)[0], ...root.scope.graph.dependencies])];
    if (!run.waits.size) return { uri, root, definitions, ...reached, fileUris, run };
    await Promise.all(run.waits);
  }
}

/** The subschemas under a schema's applicator keywords, such as `properties` and `oneOf`, in the order of its text. */
export function appliedSubschemas(schema: Schema): Schema[] {
  return Object.keys(schema.keywords).flatMap((keyword) => {
    const holds = APPLICATORS.get(keyword)?.holds;
    if (!holds || schema.active(keyword) === undefined) return [];
    if (holds === 'map') return schema.names(keyword).flatMap((name) => schema.child(keyword, name) ?? []);
    return schema.child(keyword) ?? schema.list(keyword);
  });
}

function definitionsOf(root: Schema, run: Run): Schema[] {
  const own = ['$defs', 'definitions'].flatMap((keyword) =>
    root.names(keyword).flatMap((name) => root.child(keyword, name) ?? []),
  );
  // A dialect may keep its named schemas where no keyword leads.
  const base = root.path.length ? undefined : root.dialect.discriminatorBase;
  if (!base) return own;
  const path = pointerSteps(base.slice(1, -1));
  const named = path.reduce<Value | undefined>(
    (map, step) => (isValueMap(map) ? ownValue(map, step) : undefined),
    root.raw,
  );
  const others = Object.keys(isValueMap(named) ? named : {}).map((name) =>
    root.resolve(`#${pointerTo([...path, name])}`, run),
  );
  return [...new Set([...own, ...others.filter((each) => each instanceof Schema)])];
}

function reach(starts: readonly Schema[], run: Run): Pick<ResolvedSchema, 'subschemas' | 'brokenReferences'> {
  const subschemas = new Set(starts);
  const brokenReferences: BrokenReference[] = [];
  for (const schema of subschemas) {
    for (const keyword of REFERENCE_KEYWORDS) {
      const target = schema.follow(keyword, run);
      if (target instanceof Schema) subschemas.add(target);
      else if (target) brokenReferences.push({ ...target, schema, keyword });
    }
    const mapped = schema.dialect.discriminatorBase ? discriminatorOf(schema)?.targets.values() : undefined;
    for (const reference of mapped ?? []) {
      const target = schema.resolve(reference, run);
      if (target instanceof Schema) subschemas.add(target);
    }
    for (const child of appliedSubschemas(schema)) subschemas.add(child);
  }
  return { subschemas, brokenReferences };
}
