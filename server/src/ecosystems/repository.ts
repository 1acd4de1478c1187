import type { RelatedFiles } from '../names/rules.js';
import { folderOf, parentOf } from '../workspace/locations.js';

/** The top folder of the Git repository that holds a file. Undefined for a copy outside one, whose neighbours may be missing. */
export async function repositoryOf(uri: string, files: Pick<RelatedFiles, 'exists'>): Promise<string | undefined> {
  if (!uri.startsWith('file:')) return undefined;
  for (let folder: string | undefined = folderOf(uri); folder; folder = parentOf(folder)) {
    if (await files.exists(`${folder}.git`)) return folder;
  }
  return undefined;
}
