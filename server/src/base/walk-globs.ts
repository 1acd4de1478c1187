import picomatch from 'picomatch';

/** No search enters these folders. */
export const SKIPPED_FOLDERS: ReadonlySet<string> = new Set(['.git', '.hg', '.svn', '.jj', 'node_modules']);

/** What a walk through folders needs to find the files that match these globs. */
export function globFilter(globs: readonly string[], ignoreCase = false) {
  // Several times as quick as picomatch's own matcher.
  const patterns = globs.map((glob) => picomatch.makeRe(glob, { dot: true, nocase: ignoreCase }));
  const isMatch = (file: string) => globs.includes(file) || patterns.some((pattern) => pattern.test(file));
  return {
    /** Takes a path from the top folder, written with `/`. */
    wants: (file: string) =>
      isMatch(file) || isMatch(file.replace(/\.[^./]+$/, (extension) => extension.toLowerCase())),
    /** No match lies deeper. 1 is the top folder alone. */
    depth: Math.max(...globs.map((glob) => (glob.includes('**') ? Infinity : glob.split('/').length))),
  };
}
