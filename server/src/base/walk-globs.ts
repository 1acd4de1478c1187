import picomatch from 'picomatch';

/** No search enters these folders. */
export const SKIPPED_FOLDERS: ReadonlySet<string> = new Set(['.git', '.hg', '.svn', '.jj', 'node_modules']);

/** What a walk through folders needs to find the files that match these globs. */
export function globFilter(globs: readonly string[], ignoreCase = false) {
  const isMatch = picomatch([...globs], { dot: true, nocase: ignoreCase });
  return {
    /** Takes a path from the top folder, written with `/`. */
    wants: (file: string) =>
      isMatch(file) || isMatch(file.replace(/\.[^./]+$/, (extension) => extension.toLowerCase())),
    /** No match lies deeper. 1 is the top folder alone. */
    depth: Math.max(...globs.map((glob) => (glob.includes('**') ? Infinity : glob.split('/').length))),
  };
}
