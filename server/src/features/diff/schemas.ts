import { Refusal } from '../../base/errors.js';
import { displayUri, splitFragment } from '../../base/uri.js';
import type { SchemaVersions } from '../../schema/compare/edits/walk.js';
import { draftOf, KEYWORDS } from '../../schema/dialect.js';
import type { Run } from '../../schema/evaluate/run.js';
import { REFERENCE_KEYWORDS, type ReferenceKeyword, type Schema } from '../../schema/schema.js';
import { isValueMap } from '../../syntax/value.js';
import { looksLikeSchema } from '../../workspace/choice/schema-shape.js';
import { resolveLocation } from '../../workspace/locations.js';
import { resolveSchema, type SchemaEnvironment } from '../resolved-schema.js';

/** One side of a comparison. Each side has its own workspace where one of them is read from Git. */
export interface SchemaVersion extends SchemaEnvironment {
  /** A URL, or a path from the first workspace folder, with an optional `#fragment`. */
  readonly location: string;
}

/** The schemas at two locations, paired. */
export interface PairedSchemas {
  /** The name is empty where a location is one schema. */
  readonly versions: readonly (SchemaVersions & { readonly name: string })[];
  readonly added: ReadonlyMap<string, Schema>;
  readonly removed: readonly string[];
  /** Of the new side. */
  readonly fileUri: string;
  readonly run: Run;
}

interface SchemasAtLocation {
  readonly fileUri: string;
  /** Absent where the location is a file that only holds schemas, and none of them is its main one. */
  readonly main: Schema | undefined;
  /** Present where the location stands for several schemas. */
  readonly named: ReadonlyMap<string, Schema> | undefined;
  readonly run: Run;
}

/** Files that each hold several schemas are paired by name. Rejects with a `Refusal` where a side will not load. */
export async function pairSchemas(
  old: SchemaVersion,
  current: SchemaVersion,
  withDefinitions: boolean,
): Promise<PairedSchemas> {
  const [before, after] = [await schemasAt(old, withDefinitions), await schemasAt(current, withDefinitions)];
  const { fileUri, run } = after;
  const [had, has] = [before.named, after.named];
  if (had && has) {
    const versions = [...has].flatMap(([name, schema]) =>
      had.has(name) ? { name, before: had.get(name)!, after: schema } : [],
    );
    const added = new Map([...has].filter(([name]) => !had.has(name)));
    return { versions, added, removed: [...had.keys()].filter((name) => !has.has(name)), fileUri, run };
  }
  if (!before.main || !after.main) {
    const name = displayUri((before.main ? after : before).fileUri);
    throw new Refusal(`${name} holds several schemas, and the other side is one. Choose one with a #fragment.`);
  }
  return {
    versions: [{ name: '', before: before.main, after: after.main }],
    added: new Map(),
    removed: [],
    fileUri,
    run,
  };
}

export const isConstraint = (keyword: string) =>
  KEYWORDS.get(keyword)?.vocabulary !== undefined || REFERENCE_KEYWORDS.includes(keyword as ReferenceKeyword);

async function schemasAt(version: SchemaVersion, withDefinitions: boolean): Promise<SchemasAtLocation> {
  const { workspace, location } = version;
  const [fileUri, fragment] = splitFragment(resolveLocation(location, workspace.folderUris[0]));
  const defined = fragment ? [] : await workspace.schemasIn(fileUri).catch(() => []);
  if (defined.length) {
    const resolved = await Promise.all(defined.map(({ uri }) => resolveSchema(version, uri)));
    const named = new Map(defined.map(({ name }, at) => [name, resolved[at]!.root]));
    const defaults = resolved.filter((_, at) => defined[at]!.isDefault);
    return { fileUri, main: defaults.length === 1 ? defaults[0]!.root : undefined, named, run: resolved[0]!.run };
  }
  const { root, isContainer, definitions, run } = await resolveSchema(version, location);
  const named = definitions.map((each) => [String(each.path.at(-1)), each] as const);
  if (isContainer) return { fileUri, main: undefined, named: new Map(named), run };
  return { fileUri, main: root, named: withDefinitions ? new Map([...named, ['', root]]) : undefined, run };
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
    keys.every((key) => KEYWORDS.has(key)) && keys.some((key) => isConstraint(key) || KEYWORDS.get(key)!.holds);
  if (hasOnlyKeywords || looksLikeSchema(file.placeOf([])?.node, uri)) return true;
  return (
    (await workspace.schemasIn(uri)).length > 0 ||
    workspace.registry.load(uri).then(
      ({ dialect }) => dialect.discriminatorBase !== undefined,
      () => false,
    )
  );
}
