// The rules of `$id`, anchors and `$ref`. Evaluation reads schemas as values and the editor features read them as
// trees that may be half typed, so the rules are written for any representation, and each side supplies its own.
import { resolveUri, splitFragment } from '../../base/uri.js';
import { draftOf, type Draft } from '../dialect.js';
import { isMetaSchemaUri } from '../meta/meta-schemas.js';

/** The names that one subschema gives itself. */
export interface Identifiers {
  /** The draft of the resource that it starts, if it starts one. */
  readonly draft: Draft;
  /** Its `$id` as written, without the fragment. Unless this is empty, it starts a resource. */
  readonly id: string;
  /** The anchors that it declares, each with its keyword. */
  readonly anchors: readonly (readonly [name: string, keyword: string])[];
}

export const IDENTIFIER_KEYWORDS: readonly string[] = ['$id', 'id', '$anchor', '$dynamicAnchor'];

/**
 * @param keywords the subschema's `$schema`, `$ref` and identifier keywords
 * @param outerDraft that of the resource around it, or of the file where it is the root
 */
export function identifiersOf(
  keywords: Readonly<Record<string, unknown>>,
  outerDraft: Draft,
  isRoot: boolean,
): Identifiers {
  const draft = (isRoot ? undefined : draftOf(keywords.$schema)) ?? outerDraft;
  const idKeyword = draft === 4 ? 'id' : '$id';
  // Up to draft 7 `$ref` hides its siblings, but generators write both at the root and validators accept that.
  const written = draft <= 7 && !isRoot && keywords.$ref !== undefined ? undefined : keywords[idKeyword];
  const [id, fragment] = splitFragment(typeof written === 'string' ? written : '');
  const anchors: [string, string][] = fragment ? [[fragment, idKeyword]] : [];
  for (const keyword of ['$anchor', '$dynamicAnchor']) {
    const name = keywords[keyword];
    if (name && typeof name === 'string') anchors.push([name, keyword]);
  }
  return { draft, id, anchors };
}

/** The URI of the resource that a reference names, and the fragment to look up there. */
export const splitReference = (reference: string, baseUri: string): [target: string, fragment: string] =>
  reference.startsWith('#') ? [baseUri, reference.slice(1)] : splitFragment(resolveUri(reference, baseUri));

/** Whether a fragment is a JSON Pointer, as opposed to an anchor or nothing. */
export const isPointer = (fragment: string): boolean => /^(?:\/|%2f)/i.test(fragment);

/**
 * The resources to look for a reference's fragment in, in order. Many schemas give their definitions an `$id` and still
 * point into the file as a whole, so the root of the referring file comes second.
 */
export const fragmentScopes = <R>(reference: string, target: R, fileRoot: R): R[] =>
  reference.startsWith('#/') && target !== fileRoot ? [target, fileRoot] : [target];

/** A file whose resources are known. */
export interface IndexedFile<R extends { readonly uri: string }> {
  /** Where it was read from, which its `$id` need not say. */
  readonly fileUri: string;
  readonly root: R;
  readonly byUri: ReadonlyMap<string, R>;
}

/** How the resolver reaches other files. */
export interface FileProvider<F> {
  /** Undefined where there is no such file, or where the caller does not fetch such a URI. */
  open(uri: string): Promise<F | undefined>;
  /** The local files that may declare this `$id`, likeliest first. */
  declaring?(id: string, fromUri: string): AsyncIterable<F>;
}

type AnyFile = IndexedFile<{ readonly uri: string }>;

export const isLocal = (uri: string): boolean => uri.startsWith('file:');

/** The file for a URI that the referring file does not declare: a neighbour, a local file with that `$id`, or the URI's. */
export async function findFile<F extends AnyFile>(
  target: string,
  from: AnyFile,
  files: FileProvider<F>,
): Promise<F | undefined> {
  const neighbour = await findNeighbour(target, from, files);
  if (neighbour) return neighbour;
  if (isLocal(from.fileUri) && !isLocal(target) && !isMetaSchemaUri(target)) {
    for await (const file of files.declaring?.(target, from.fileUri) ?? []) if (file.byUri.has(target)) return file;
  }
  return files.open(target);
}

/** The resource that a URI names in the file that was found for it. */
export const resourceIn = <R extends { readonly uri: string }>(file: IndexedFile<R>, target: string): R =>
  file.byUri.get(target) ?? file.root;

/**
 * The file whose path from the referring file is the target's path from that file's `$id`. So schemas that are published
 * on the web use the working copies beside them.
 */
export async function findNeighbour<F extends AnyFile>(
  target: string,
  from: AnyFile,
  files: FileProvider<F>,
): Promise<F | undefined> {
  if (isMetaSchemaUri(target)) return undefined;
  const relative = relativeUri(target, from.root.uri);
  const uri = isLocal(target) && isLocal(from.fileUri) ? target : relative && resolveUri(relative, from.fileUri);
  if (!uri || uri === from.fileUri || (uri === target && !isLocal(uri))) return undefined;
  // A local file that does not parse is a mistake to report. A remote one was only a guess.
  const file = await (isLocal(uri) ? files.open(uri) : files.open(uri).catch(() => undefined));
  // Outside the schema's own folder a file of that name may be anything, so one with another `$id` is passed over.
  const isOutside = uri !== target && relative?.startsWith('../');
  return file && (!isOutside || file.root.uri === target || file.root.uri === uri) ? file : undefined;
}

/** The relative reference from `base` to `target`, where they share an origin. */
function relativeUri(target: string, base: string): string | undefined {
  // A base such as a URN cannot take a relative reference, which has therefore stayed as it was written.
  if (!/^(?:[a-z][\w+.-]*:|\/)/i.test(target)) return target;
  const [to, from] = [target.split('/'), base.split('/').slice(0, -1)];
  if (from.length < 3 || to.slice(0, 3).join('/') !== from.slice(0, 3).join('/')) return undefined;
  let shared = 3;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  return ('../'.repeat(from.length - shared) || './') + to.slice(shared).join('/');
}
