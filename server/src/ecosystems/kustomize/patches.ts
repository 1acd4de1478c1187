// Kustomize's patches are manifests that hold only what they change.
import { stringAt } from '../../syntax/members.js';
import type { LocalFiles } from '../../workspace/files/local-files.js';
import { folderOf, parentOf, resolvePath } from '../../workspace/locations.js';
import { itemsAt } from '../tree-paths.js';

const NAMES = ['kustomization.yaml', 'kustomization.yml'];
/** The file's own folder and those above it. */
const FOLDERS_SEARCHED = 3;

/** Whether a kustomization nearby lists the file as a patch. */
export async function isPatch(uri: string, files: LocalFiles): Promise<boolean> {
  const candidates: string[] = [];
  let folder = uri.startsWith('file:') ? folderOf(uri) : undefined;
  for (let count = 0; folder && count < FOLDERS_SEARCHED; count++, folder = parentOf(folder)) {
    for (const name of NAMES) candidates.push(folder + name);
  }
  return (await Promise.all(candidates.map((each) => patchesOf(each, files)))).flat().includes(uri);
}

async function patchesOf(kustomizationUri: string, files: LocalFiles): Promise<string[]> {
  const root = (await files.parsed(kustomizationUri, 'surroundings'))?.documents[0]?.root;
  return [...itemsAt(root, 'patches'), ...itemsAt(root, 'patchesStrategicMerge')].flatMap((item) => {
    const path = item.kind === 'scalar' ? item.value : stringAt(item, 'path');
    return typeof path === 'string' ? [resolvePath(path, kustomizationUri)] : [];
  });
}
