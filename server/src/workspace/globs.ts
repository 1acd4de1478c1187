import picomatch from 'picomatch';
import { isWindowsUri, pathWithin, plainPath } from './locations.js';

const SPECIAL = /[*?[\]{}()\\]/;
const LITERAL_END = /[^*?[\]{}()\\/]*$/;

/** One pattern. Settings may hold thousands, so it is compiled only once a path ends as it does. */
export class Glob {
  /** The file name that every match has, where the pattern spells one out. */
  readonly fileName: string | undefined;
  private readonly ending: string;
  /** yaml-language-server matches a URI with its escapes, so some users' patterns have them. */
  private readonly isEscaped: boolean;
  /** Text that every match holds. */
  private needle: string | undefined;
  private lowerCase: Glob | undefined;
  private matcher: ((path: string) => boolean) | undefined;

  /**
   * @param written as the user wrote it
   * @param baseUri the folder that it counts from; without one it matches the end of any path
   */
  constructor(
    readonly written: string,
    private readonly pattern: string,
    private readonly baseUri?: string,
  ) {
    this.ending = LITERAL_END.exec(pattern)![0];
    this.isEscaped = pattern.includes('%');
    const before = pattern[pattern.length - this.ending.length - 1] ?? '/';
    this.fileName = before === '/' && this.ending && !this.isEscaped ? this.ending : undefined;
  }

  /** Higher for a pattern that spells out more of a path. */
  get specificity(): number {
    const literal = this.pattern.replace(/\{([^,}]*)[^}]*\}/g, '$1').replace(/\*\*\/|!\([^)]*\)|\[[^\]]*\]|[*?]/g, '');
    return (this.fileName ? 1000 : 0) + literal.length;
  }

  /** For Windows, where letter case does not count. */
  get inLowerCase(): Glob {
    return (this.lowerCase ??= new Glob(this.written, this.pattern.toLowerCase(), this.baseUri));
  }

  matches(uri: string): boolean {
    const path = this.baseUri === undefined ? plainPath(uri) : pathWithin(this.baseUri, uri);
    if (path === undefined) return false;
    if (isWindowsUri(uri)) return this.inLowerCase.test(path.toLowerCase()) || (this.isEscaped && this.test(uri));
    return spellings(path).some((each) => this.test(each)) || (this.isEscaped && this.test(uri));
  }

  /** A quick test on a file's plain path; false rules a match out. */
  mayMatch(path: string): boolean {
    if (this.isEscaped) return true;
    return path.endsWith(this.ending) && path.includes((this.needle ??= longestLiteral(this.pattern)));
  }

  private test(path: string): boolean {
    if (!path.endsWith(this.ending)) return false;
    const anywhere = this.baseUri === undefined;
    if (path === this.pattern || (anywhere && path.endsWith(`/${this.pattern}`))) return true;
    return (
      SPECIAL.test(this.pattern) && (this.matcher ??= compile(anywhere ? `**/${this.pattern}` : this.pattern))(path)
    );
  }
}

/** Only what precedes the first group is sure to be literal. */
function longestLiteral(pattern: string): string {
  const runs = pattern.replace(/.?[[{(\\|].*/s, '').split(/[*?/]/);
  return runs.slice(0, -1).reduce((longest, run) => (run.length > longest.length ? run : longest), '');
}

function compile(pattern: string): (path: string) => boolean {
  try {
    return picomatch(pattern, { dot: true, windows: false });
  } catch {
    return () => false;
  }
}

/** A path, and the same with its extension in lower case. */
export function spellings(path: string): string[] {
  const lower = path.replace(/\.\w+$/, (extension) => extension.toLowerCase());
  return lower === path ? [path] : [path, lower];
}

/**
 * A backslash separates folders, as on Windows, unless it escapes a special character. Windows allows no `*` or `?` in
 * a name, so there `a\*.yaml` has a separator, and a bracket is escaped only where its closing one is too.
 */
function withSlashes(pattern: string, folderUri: string | undefined): string {
  const hasDrive = /^[a-z]:[\\/]/i.test(pattern);
  const isWindows = hasDrive || isWindowsUri(folderUri ?? '') || /\\\w|^\.+\\/.test(pattern);
  if (!isWindows) return pattern;
  const separator = /\\[\])}]/.test(pattern) ? /\\(?![[\](){}])/g : /\\/g;
  const slashed = pattern.replace(separator, '/');
  return hasDrive ? slashed[0]!.toLowerCase() + slashed.slice(1) : slashed;
}

/** The peers' rule: a pattern matches at any depth. `./x`, which never matches there, counts from the folder. */
export function peerGlob(written: string, folderUri?: string): Glob {
  const pattern = withSlashes(written.replace(/^!/, ''), folderUri);
  if (pattern.startsWith('./')) return new Glob(written, pattern.slice(2), folderUri);
  return new Glob(written, pattern.replace(/^\//, '').replace(/^(\*\*\/)+/, ''));
}

/** Our own rule, which is Git's: a pattern with a slash counts from the folder, and a bare name matches at any depth. */
export function ownGlob(written: string, folderUri: string | undefined): Glob {
  const slashed = withSlashes(written.replace(/^!/, ''), folderUri);
  const pattern = slashed.replace(/\/$/, '');
  const contents = slashed.endsWith('/') ? '/**' : '';
  const isAbsolute = /^[a-z][\w+.-]*:/i.test(pattern) || `file://${pattern}`.startsWith(plainPath(folderUri ?? ''));
  if (folderUri === undefined || (isAbsolute && !folderUri.endsWith('///'))) {
    return new Glob(written, pattern.replace(/^\.?\//, '') + contents);
  }
  let [base, rest] = [folderUri, pattern.includes('/') ? pattern.replace(/^\.?\//, '') : `**/${pattern}`];
  for (; rest.startsWith('../'); rest = rest.slice(3)) base = base.replace(/[^/]+\/?$/, '');
  return new Glob(written, rest + contents, base);
}

const excludes = (glob: Glob) => glob.written.startsWith('!');

/** Patterns of which some, written with a leading `!`, exclude. */
export class GlobList {
  /** @param lastDecides VS Code's rule for JSON; otherwise any matching exclusion wins */
  constructor(
    private readonly globs: readonly Glob[],
    private readonly lastDecides = false,
  ) {}

  get including(): Glob[] {
    return this.globs.filter((glob) => !excludes(glob));
  }

  /** The most specific pattern that takes the file in. */
  match(uri: string): Glob | undefined {
    let matching = this.globs.filter((glob) => glob.matches(uri));
    const lastExclusion = matching.findLastIndex(excludes);
    if (lastExclusion >= 0) matching = this.lastDecides ? matching.slice(lastExclusion + 1) : [];
    return matching.sort((a, b) => b.specificity - a.specificity)[0];
  }
}

export interface Match<T> {
  readonly entry: T;
  readonly glob: Glob;
}

/** Narrows a list of patterns down to those that may match a path, without trying each of them. */
class GlobCandidates {
  private readonly byName = new Map<string, number[]>();
  private readonly others: [Glob, number][] = [];

  constructor(globsByEntry: readonly (readonly Glob[])[]) {
    for (const [index, globs] of globsByEntry.entries()) {
      for (const glob of globs) {
        const name = glob.fileName;
        if (name === undefined) this.others.push([glob, index]);
        else if (!this.byName.get(name)?.push(index)) this.byName.set(name, [index]);
      }
    }
  }

  /** The indexes of the entries, in order. */
  find(paths: readonly string[]): number[] {
    const candidates = new Set<number>();
    for (const path of paths) {
      for (const index of this.byName.get(path.slice(path.lastIndexOf('/') + 1)) ?? []) candidates.add(index);
      for (const [glob, index] of this.others) if (glob.mayMatch(path)) candidates.add(index);
    }
    return [...candidates].sort((a, b) => a - b);
  }
}

/** Finds the entries whose patterns match a file. */
export class GlobIndex<T extends { readonly files: GlobList }> {
  private asWritten: GlobCandidates | undefined;
  private inLowerCase: GlobCandidates | undefined;

  constructor(readonly entries: readonly T[]) {}

  /** In the entries' order. */
  matches(uri: string): Match<T>[] {
    if (!this.entries.length) return [];
    return this.candidatesFor(uri).flatMap((index) => {
      const entry = this.entries[index]!;
      const glob = entry.files.match(uri);
      return glob ? [{ entry, glob }] : [];
    });
  }

  /** The most specific match; of equals, the last. */
  best(uri: string): Match<T> | undefined {
    if (!this.entries.length) return undefined;
    return this.matches(uri)
      .sort((a, b) => a.glob.specificity - b.glob.specificity)
      .at(-1);
  }

  private candidatesFor(uri: string): number[] {
    const path = plainPath(uri);
    if (!isWindowsUri(uri)) {
      this.asWritten ??= new GlobCandidates(this.entries.map(({ files }) => files.including));
      return this.asWritten.find(spellings(path));
    }
    this.inLowerCase ??= new GlobCandidates(
      this.entries.map(({ files }) => files.including.map((glob) => glob.inLowerCase)),
    );
    return this.inLowerCase.find([path.toLowerCase()]);
  }
}
