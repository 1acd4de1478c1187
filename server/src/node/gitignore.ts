import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Ignore } from 'ignore';
import { readFile } from './files.js';

interface IgnoreFile {
  /** With its closing separator. */
  readonly folder: string;
  readonly patterns: Ignore;
}

/** The ignore files that apply in one folder, innermost first. */
export class IgnoreRules {
  static readonly NONE = new IgnoreRules([]);

  private constructor(private readonly files: readonly IgnoreFile[]) {}

  /**
   * The rules that a folder inherits: from the top of its repository, or outside one from `projectFolder`.
   * None where they ignore the folder itself.
   */
  static async above(folder: string, projectFolder = folder): Promise<IgnoreRules> {
    const all = foldersDownTo(folder);
    const top = all.findLastIndex(isRepository);
    const chain = all.slice(top >= 0 ? top : all.indexOf(projectFolder));
    let rules = await IgnoreRules.NONE.withFile(chain[0]!, '.git/info/exclude');
    for (const parent of chain.slice(0, -1)) rules = await rules.withFile(parent);
    return chain.length > 1 && rules.ignores(folder, true) ? IgnoreRules.NONE : rules;
  }

  async withFile(folder: string, name = '.gitignore'): Promise<IgnoreRules> {
    const text = await readFile(path.join(folder, name), 'utf8').catch(() => '');
    if (!text) return this;
    const { default: ignore } = await import('ignore');
    const patterns = ignore({ ignorecase: process.platform !== 'linux', allowRelativePaths: true }).add(text);
    return new IgnoreRules([{ folder: path.join(folder, path.sep), patterns }, ...this.files]);
  }

  ignores(file: string, isFolder: boolean): boolean {
    for (const { folder, patterns } of this.files) {
      const verdict = patterns.test(file.slice(folder.length).replaceAll(path.sep, '/') + (isFolder ? '/' : ''));
      if (verdict.ignored || verdict.unignored) return verdict.ignored;
    }
    return false;
  }
}

export const isRepository = (folder: string): boolean => existsSync(path.join(folder, '.git'));

/** From the root of the file system, and with the folder itself. */
export const foldersDownTo = (folder: string): string[] =>
  path.dirname(folder) === folder ? [folder] : [...foldersDownTo(path.dirname(folder)), folder];
