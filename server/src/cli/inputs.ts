// From the paths on the command line to a list of files.
import fs from 'node:fs';
import path from 'node:path';
import { describeFileError, isMissing } from '../node/files.js';
import { uriOf } from '../node/paths.js';
import { globOptions, walk, type WalkOptions } from '../node/walk.js';
import type { CommandSession } from './session.js';

const STANDARD_INPUT = '-';

export interface Input {
  /** Absolute. */
  readonly path: string;
  readonly uri: string;
  /** The path that reports show. */
  readonly name: string;
  /** A file that was `found` in a folder is checked only if it is in one of our languages. */
  readonly origin: 'named' | 'found' | 'standard-input';
}

/** A path from a folder, with `/` on every system; absolute where it is not inside. */
export function pathFrom(folder: string, file: string): string {
  const prefix = folder.endsWith(path.sep) ? folder : folder + path.sep;
  const isInside = path.sep === '/' ? file.startsWith(prefix) : file.toLowerCase().startsWith(prefix.toLowerCase());
  const shown = isInside ? file.slice(prefix.length) : file;
  return withSlashes(shown);
}

const withSlashes = (file: string) => (path.sep === '/' ? file : file.replaceAll(path.sep, '/'));

/** Works out its URI and name when asked, since keeping them for 100,000 files would take most of the heap. */
class InputAtPath implements Input {
  constructor(
    readonly path: string,
    private readonly cwd: string,
    readonly origin: Input['origin'],
  ) {}

  get uri(): string {
    return uriOf(this.path);
  }

  get name(): string {
    return pathFrom(this.cwd, this.path);
  }
}

export const inputAt = (file: string, cwd: string, origin: Input['origin']): Input =>
  new InputAtPath(file, cwd, origin);

/** Each file once, in the order of the paths. A path that does not exist is reported to the session. */
export async function listInputs(session: CommandSession, named = session.args.paths): Promise<Input[]> {
  const { args, cwd } = session;
  const stdinName = args.get('stdin-filename');
  const paths = named.length ? named : [stdinName ? STANDARD_INPUT : '.'];
  const isExcluded = args.has('exclude') ? await exclusion(args.all('exclude'), cwd) : undefined;
  const lists: Input[][] = [];
  for (const written of paths) {
    const { files, origin } =
      written === STANDARD_INPUT
        ? ({ files: [path.resolve(cwd, stdinName ?? '<stdin>')], origin: 'standard-input' } as const)
        : await expand(written, session);
    lists.push(files.map((file) => inputAt(file, cwd, origin)));
  }
  const inputs = lists.length === 1 ? lists[0]! : withoutRepeats(lists.flat());
  return isExcluded ? inputs.filter(({ name }) => !isExcluded(name)) : inputs;
}

/** A file that is both found and named counts as named. */
function withoutRepeats(inputs: readonly Input[]): Input[] {
  const byPath = new Map<string, Input>();
  for (const input of inputs) if (input.origin !== 'found' || !byPath.has(input.path)) byPath.set(input.path, input);
  return [...byPath.values()];
}

/** The patterns are those of a .gitignore in the current folder. */
export async function exclusion(patterns: readonly string[], cwd: string): Promise<(name: string) => boolean> {
  if (!patterns.length) return () => false;
  const { default: ignore } = await import('ignore');
  const rules = ignore({ ignorecase: path.sep === '\\', allowRelativePaths: true });
  rules.add(
    patterns.map((each) =>
      path.isAbsolute(each) ? `/${pathFrom(cwd, each)}` : withSlashes(each).replace(/^\.\//, '/'),
    ),
  );
  return (name) => rules.ignores(name);
}

async function expand(written: string, session: CommandSession): Promise<{ files: string[]; origin: Input['origin'] }> {
  const file = path.resolve(session.cwd, written);
  try {
    if (!fs.statSync(file).isDirectory()) return { files: [file], origin: 'named' };
    return { files: await walkFolder(file, { wants: () => true }, session), origin: 'found' };
  } catch (error) {
    if (isMissing(error) && /[*?[{(]/.test(written)) return expandGlob(written, session);
    session.fail(`Cannot read ${written}: ${describeFileError(error)}.`);
    return { files: [], origin: 'named' };
  }
}

async function expandGlob(written: string, session: CommandSession) {
  const segments = written.split(path.sep === '/' ? '/' : /[\\/]/);
  const folderOf = (count: number) =>
    path.resolve(session.cwd, segments.slice(0, count).join('/') + '/'.slice(0, count));
  // A folder that exists is taken literally, even with brackets in its name.
  let literal = 0;
  while (literal < segments.length - 1 && fs.existsSync(folderOf(literal + 1))) literal++;
  const files = await walkFolder(folderOf(literal), globOptions([segments.slice(literal).join('/')]), session);
  if (!files.length) session.fail(`No file matches ${written}.`);
  // `conf/*` is filtered by language like a folder, but `*.conf` takes every match.
  return { files, origin: written.endsWith('*') ? 'found' : 'named' } as const;
}

const walkFolder = (folder: string, options: WalkOptions, session: CommandSession) =>
  walk(folder, {
    ...options,
    gitignore: !session.args.has('no-gitignore'),
    projectFolder: session.cwd,
    onUnreadable: (each, error) =>
      session.fail(`Cannot read ${pathFrom(session.cwd, each)}: ${describeFileError(error)}.`),
  });
