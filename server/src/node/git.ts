// Reads files out of Git. Names reach it on standard input, where none can pass for an option.
import { execFile } from 'node:child_process';
import path from 'node:path';
import type { GitRevision } from '../base/host.js';
import { decode } from './decode.js';
import { MAX_FILE_BYTES, readText } from './files.js';
import { foldersDownTo, isRepository } from './gitignore.js';
import { pathOf, uriOf, type Environment } from './paths.js';

/** The commit that `name` stands for, in the repository that holds `file`. Rejects with the cause. */
export async function openRevision(file: string, name: string, env: Environment): Promise<GitRevision> {
  const root = foldersDownTo(file).findLast(isRepository);
  if (!root) throw new Error(`${file} is not in a Git repository`);
  const git = (args: readonly string[], input?: string) => runGit(root, args, env, input);
  const lookUp = (object: string) => git(['cat-file', '--batch', '--follow-symlinks'], `${object}\n`);
  const commit = /^([0-9a-f]+) commit /.exec((await lookUp(`${name}^{commit}`)).toString('latin1'))?.[1];
  if (!commit || name.includes('\n')) throw new Error(`Git knows no commit "${name}"`);

  const isIgnored = (relative: string) =>
    git(['check-ignore', '--stdin', '-z'], relative).then(
      (output) => output.length > 0,
      // Git also fails for a path inside a submodule, which the commit does not hold either.
      ({ cause }: Error) => cause !== 1,
    );
  return {
    async readFile(uri) {
      if (!uri.startsWith('file:')) return undefined;
      const relative = path.relative(root, pathOf(uri)).replaceAll(path.sep, '/');
      if (relative.startsWith('../') || path.isAbsolute(relative)) return readText(pathOf(uri));
      const output = relative.includes('\n') ? Buffer.alloc(0) : await lookUp(`${commit}:${relative}`);
      const header = output.toString('latin1', 0, output.indexOf('\n') + 1);
      if (/^[0-9a-f]+ blob \d+\n/.test(header)) return decode(output.subarray(header.length, -1));
      return (await isIgnored(relative)) ? readText(pathOf(uri)) : undefined;
    },
    async logUri() {
      const written = await git(['rev-parse', '--git-path', 'logs/HEAD']);
      return uriOf(path.resolve(root, written.toString().trim()));
    },
    async changedFiles() {
      const names = await git(['diff-index', '--name-only', '--no-renames', '--diff-filter=a', '-z', commit, '--']);
      return names
        .toString()
        .split('\0')
        .filter(Boolean)
        .map((each) => uriOf(path.join(root, each)));
    },
  };
}

/** Rejects with Git's own complaint, and its exit code as the error's `cause`. */
function runGit(root: string, args: readonly string[], env: Environment, input = ''): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = {
      encoding: 'buffer',
      maxBuffer: MAX_FILE_BYTES,
      env: { PATH: process.env.PATH, ...env },
      windowsHide: true,
    } as const;
    // `-C` rather than a working folder, since Windows looks for the program in that folder first.
    const child = execFile(
      'git',
      ['-C', root, '-c', 'core.fsmonitor=false', ...args],
      options,
      (error, stdout, stderr) => {
        if (!error) return resolve(stdout);
        const complaint =
          stderr
            .toString()
            .split('\n')[0]!
            .replace(/^fatal: /, '') || error.message;
        reject(
          new Error(error.code === 'ENOENT' ? 'Git is not installed' : `Git failed: ${complaint}`, {
            cause: error.code,
          }),
        );
      },
    );
    child.stdin?.on('error', () => undefined).end(input);
  });
}
