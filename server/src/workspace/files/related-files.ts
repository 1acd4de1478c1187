import type { Host } from '../../base/host.js';
import type { RelatedFiles } from '../../names/rules.js';
import type { Source } from '../../syntax/source.js';
import type { LocalFiles } from './local-files.js';

/**
 * The other files, as one version of a file sees them. That file itself is answered from `source`: as its own
 * dependency, each keystroke in it would have all open files checked again.
 * @param uri canonical
 */
export const relatedFiles = (uri: string, source: Source, files: LocalFiles, host: Host): RelatedFiles => ({
  source: async (other) => (other === uri ? source : files.parsed(other)),
  exists: async (other) => other === uri || files.exists(other, 'dependency'),
  find: (folderUri, globs) => host.findFiles(folderUri, globs).catch(() => []),
});
