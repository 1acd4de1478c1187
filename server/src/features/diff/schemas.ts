import { splitFragment } from '../../base/uri.js';
import { draftOf, KEYWORDS } from '../../schema/dialect.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { isValueMap } from '../../syntax/value.js';
import { looksLikeSchema } from '../../workspace/choice/schema-shape.js';
import { resolveLocation } from '../../workspace/locations.js';
import { resolveSchema, type SchemaEnvironment } from '../resolved-schema.js';

/** One side of a comparison. Each side has its own workspace where one of them is read from Git. */
export interface SchemaVersion extends SchemaEnvironment {
  /** A URL, or a path from the first workspace folder, with an optional `#fragment`. */
  readonly location: string;
}

export interface SchemasToCompare {
  readonly fileUri: string;
  /** By name where the location is a whole file that holds several, and otherwise one with the empty name. */
  readonly schemas: ReadonlyMap<string, Schema>;
  readonly run: Run;
}

/** Rejects with a `Refusal` where one will not load. */
export async function schemasAt(version: SchemaVersion): Promise<SchemasToCompare> {
  const { workspace, location } = version;
  const [fileUri, fragment] = splitFragment(resolveLocation(location, workspace.folderUris[0]));
  const defined = fragment ? [] : await workspace.schemasIn(fileUri).catch(() => []);
  if (defined.length) {
    const resolved = await Promise.all(defined.map(({ uri }) => resolveSchema(version, uri)));
    return {
      fileUri,
      schemas: new Map(defined.map(({ name }, at) => [name, resolved[at]!.root])),
      run: resolved[0]!.run,
    };
  }
  const { root, isContainer, definitions, run } = await resolveSchema(version, location);
  const named = isContainer
    ? definitions.map((each) => [String(each.path.at(-1)), each] as const)
    : [['', root] as const];
  return { fileUri, schemas: new Map(named), run };
}

/** Whether a file that was found among others is a schema or holds some. One that does not parse may still say so. */
export async function holdsSchemas({ workspace, host }: SchemaEnvironment, uri: string): Promise<boolean> {
  const text = await host.readFile(uri).catch(() => undefined);
  if (text === undefined) return false;
  const file = await workspace.registry.fileAt(uri).catch(() => undefined);
  if (!file) return /\$schema["']?\s*:\s*["']?https?:\/\/json-schema\.org\//.test(text);
  const { value } = file;
  if (!isValueMap(value) || draftOf(value.$schema)) return true;
  const keys = Object.keys(value).filter((key) => !key.startsWith('x-'));
  const hasOnlyKeywords =
    keys.every((key) => KEYWORDS.has(key)) && keys.some((key) => KEYWORDS.get(key)!.vocabulary ?? key === '$ref');
  if (hasOnlyKeywords || looksLikeSchema(file.placeOf([])?.node, uri)) return true;
  return (
    (await workspace.schemasIn(uri)).length > 0 ||
    workspace.registry.load(uri).then(
      ({ dialect }) => dialect.discriminatorBase !== undefined,
      () => false,
    )
  );
}
