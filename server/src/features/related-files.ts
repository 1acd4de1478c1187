import { canonicalUri } from '../base/uri.js';
import type { RelatedFiles } from '../names/rules.js';
import type { FileContext } from './context.js';

/** The file itself is answered from this version of it: as its own dependency, each keystroke would check all files again. */
export function relatedFiles({ uri, source, workspace, host }: FileContext): RelatedFiles {
  const own = canonicalUri(uri);
  return {
    source: async (other) => (other === own ? source : workspace.files.parsed(other)),
    exists: async (other) => other === own || workspace.files.exists(other, 'dependency'),
    find: (folderUri, globs) => host.findFiles(folderUri, globs).catch(() => []),
  };
}
