// What the kustomizations around a manifest use it for.
import { stringAt } from '../../syntax/members.js';
import { parse } from '../../syntax/parse.js';
import type { Source } from '../../syntax/source.js';
import type { ValueNode } from '../../syntax/tree.js';
import type { LocalFiles } from '../../workspace/files/local-files.js';
import { folderOf, parentOf, resolvePath } from '../../workspace/locations.js';
import { itemsAt } from '../tree-paths.js';

export const KUSTOMIZATION_NAMES = ['kustomization.yaml', 'kustomization.yml', 'Kustomization'];

/** Whether a kustomization in the file's folder or above it, up to the repository's top, lists it. */
export async function kustomizeUseOf(uri: string, files: LocalFiles): Promise<'patch' | 'kustomized' | undefined> {
  let isResource = false;
  for (let folder = uri.startsWith('file:') ? folderOf(uri) : undefined; folder; folder = parentOf(folder)) {
    for (const kustomizationUri of KUSTOMIZATION_NAMES.map((name) => folder + name)) {
      const source = await files.parsed(kustomizationUri, 'surroundings');
      if (!source) continue;
      const { resources, patches, transformers } = listsIn(source, kustomizationUri);
      if (patches.has(uri)) return 'patch';
      for (const transformer of transformers) {
        const paths = patchPathsIn(await files.parsed(transformer, 'surroundings'));
        if (paths.some((path) => resolvePath(path, kustomizationUri) === uri)) return 'patch';
      }
      isResource ||= resources.has(uri);
    }
    if (await files.exists(`${folder}.git`)) break;
  }
  return isResource ? 'kustomized' : undefined;
}

/** The URIs that one kustomization lists. */
interface ListedFiles {
  readonly resources: ReadonlySet<string>;
  readonly patches: ReadonlySet<string>;
  readonly transformers: readonly string[];
}

const listsBySource = new WeakMap<Source, ListedFiles>();

function listsIn(kustomization: Source, uri: string): ListedFiles {
  const known = listsBySource.get(kustomization);
  if (known) return known;
  const paths = (key: string) => pathsIn(itemsAt(kustomization.documents[0]?.root, key));
  const resolved = (each: readonly string[]) => each.map((path) => resolvePath(path, uri));
  const isInline = (text: string) => text.includes('\n');
  const transformers = paths('transformers');
  const inline = transformers.filter(isInline).map((text) => parse(text, { format: 'yaml', yamlVersion: '1.2' }));
  const lists = {
    resources: new Set(resolved(paths('resources'))),
    patches: new Set(
      resolved([...paths('patches'), ...paths('patchesStrategicMerge'), ...inline.flatMap(patchPathsIn)]),
    ),
    transformers: resolved(transformers.filter((text) => !isInline(text))),
  };
  listsBySource.set(kustomization, lists);
  return lists;
}

/** Each item is a path, or has one at `path`. */
const pathsIn = (items: readonly ValueNode[]): string[] =>
  items
    .map((item) => (item.kind === 'scalar' ? item.value : stringAt(item, 'path')))
    .filter((path) => typeof path === 'string');

/** The files that Kustomize's own patch transformers name. */
const patchPathsIn = (transformers: Source | undefined): string[] =>
  (transformers?.documents ?? []).flatMap(({ root }) =>
    root && stringAt(root, 'kind')?.startsWith('Patch') ? pathsIn([root, ...itemsAt(root, 'paths')]) : [],
  );
