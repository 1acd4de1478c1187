import type { Dirent } from 'node:fs';
import path from 'node:path';
import { globFilter, SKIPPED_FOLDERS } from '../base/walk-globs.js';
import { readdir, stat } from './files.js';
import { IgnoreRules } from './gitignore.js';

export interface WalkOptions {
  /** Takes a file's path from the top folder, written with `/`. */
  readonly wants: (relativePath: string) => boolean;
  /** 1 lists the top folder alone. */
  readonly depth?: number;
  readonly gitignore?: boolean;
  /** Outside a repository, the ignore files from this folder down count. */
  readonly projectFolder?: string;
  readonly onUnreadable?: (folder: string, error: unknown) => void;
}

/** The paths of the wanted files below a folder, in a fixed order. Links to folders are not followed, as in Git. */
export async function walk(top: string, options: WalkOptions): Promise<string[]> {
  const { wants, gitignore = true, onUnreadable } = options;
  const found: string[] = [];
  const visit = async (folder: string, relative: string, inherited: IgnoreRules, depth: number) => {
    const entries = await readdir(folder, { withFileTypes: true }).catch((error) => {
      onUnreadable?.(folder, error);
      return [];
    });
    const hasRules = gitignore && entries.some((entry) => entry.name === '.gitignore');
    const rules = hasRules ? await inherited.withFile(folder) : inherited;
    const prefix = path.join(folder, path.sep);
    for (const entry of entries.sort(byName)) {
      const file = prefix + entry.name;
      if (entry.isDirectory()) {
        if (depth > 1 && !SKIPPED_FOLDERS.has(entry.name) && !rules.ignores(file, true)) {
          await visit(file, `${relative}${entry.name}/`, rules, depth - 1);
        }
      } else if (wants(relative + entry.name) && !rules.ignores(file, false)) {
        if (entry.isFile() || (await leadsToFile(file))) found.push(file);
      }
    }
  };
  const inherited = gitignore ? await IgnoreRules.above(top, options.projectFolder) : IgnoreRules.NONE;
  await visit(top, '', inherited, options.depth ?? Infinity);
  return found;
}

/** The options that make a walk find these globs, going no deeper than they can match. */
export const globOptions = (globs: readonly string[]): WalkOptions => globFilter(globs, process.platform === 'win32');

const byName = (a: Dirent, b: Dirent) => (a.name < b.name ? -1 : 1);

const leadsToFile = (link: string) =>
  stat(link).then(
    (stats) => stats.isFile(),
    () => false,
  );
