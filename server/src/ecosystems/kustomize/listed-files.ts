// What the kustomizations around a manifest use it for.
import { stringAt } from '../../syntax/members.js';
import type { Source } from '../../syntax/source.js';
import type { LocalFiles } from '../../workspace/files/local-files.js';
import { folderOf, parentOf, resolvePath } from '../../workspace/locations.js';
import { itemsAt } from '../tree-paths.js';

export const KUSTOMIZATION_NAMES = ['kustomization.yaml', 'kustomization.yml', 'Kustomization'];
/** The file's own folder and those above it. */
const FOLDERS_SEARCHED = 3;

type Use = 'patch' | 'kustomized';

const LISTS: readonly (readonly [key: string, Use])[] = [
  ['resources', 'kustomized'],
  ['patches', 'patch'],
  ['patchesStrategicMerge', 'patch'],
];

/** Whether a kustomization nearby lists the file as a patch or as a resource. */
export async function kustomizeUseOf(uri: string, files: LocalFiles): Promise<Use | undefined> {
  const candidates: string[] = [];
  let folder = uri.startsWith('file:') ? folderOf(uri) : undefined;
  for (let count = 0; folder && count < FOLDERS_SEARCHED; count++, folder = parentOf(folder)) {
    for (const name of KUSTOMIZATION_NAMES) candidates.push(folder + name);
  }
  const sources = await Promise.all(candidates.map((each) => files.parsed(each, 'surroundings')));
  const uses = sources.map((source, index) => source && usesIn(source, candidates[index]!).get(uri));
  return uses.includes('patch') ? 'patch' : uses.find(Boolean);
}

const usesBySource = new WeakMap<Source, ReadonlyMap<string, Use>>();

function usesIn(kustomization: Source, uri: string): ReadonlyMap<string, Use> {
  const known = usesBySource.get(kustomization);
  if (known) return known;
  const uses = new Map<string, Use>();
  for (const [key, use] of LISTS) {
    for (const item of itemsAt(kustomization.documents[0]?.root, key)) {
      const path = item.kind === 'scalar' ? item.value : stringAt(item, 'path');
      if (typeof path === 'string') uses.set(resolvePath(path, uri), use);
    }
  }
  usesBySource.set(kustomization, uses);
  return uses;
}
