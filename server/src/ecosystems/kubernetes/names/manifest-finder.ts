// Finds the files around a manifest that may declare a name, and parses only those.
import type { NameContext } from '../../../names/rules.js';
import type { Source } from '../../../syntax/source.js';
import type { LocalFiles } from '../../../workspace/files/local-files.js';
import { folderOf } from '../../../workspace/locations.js';
import { repositoryOf } from '../../repository.js';
import { nearestTo } from '../nearness.js';

/** The nearest come first. */
const MAX_FILES = 2000;

/** The kinds that a text has or generates, and whether it has ports. */
const WORDS = /(?<=\bkind["']?: *["']?)\w+|\b(?:configMap|secret)(?=Generator)|\bcontainerPort\b/g;

export class ManifestFinder {
  private readonly wordsByFile = new Map<string, Promise<ReadonlySet<string>>>();
  /** The workspace folders that have had a manifest. */
  readonly folders = new Set<string>();

  constructor(private readonly files: LocalFiles) {}

  fileChanged(uri: string): void {
    this.wordsByFile.delete(uri);
  }

  /** The document's own file, and the others that have this kind or key. */
  async filesWith(word: string, { uri: own, source, files }: NameContext): Promise<{ uri: string; source: Source }[]> {
    const top = [...this.folders].find((folder) => own.startsWith(folder)) ?? (await repositoryOf(own, files));
    // The folder of a lone file may be a whole home folder.
    const all = own.startsWith('file:')
      ? await files.find(top ?? folderOf(own), [`${top ? '**/' : ''}*.{yaml,yml}`])
      : [];
    const nearest = all
      .filter((uri) => uri !== own)
      .sort(nearestTo(own))
      .slice(0, MAX_FILES);
    const found = [{ uri: own, source }];
    for (const uri of nearest) {
      const other = (await this.wordsIn(uri)).has(word.toLowerCase()) && (await files.source(uri));
      if (other) found.push({ uri, source: other });
    }
    return found;
  }

  private wordsIn(uri: string): Promise<ReadonlySet<string>> {
    let words = this.wordsByFile.get(uri);
    if (!words) {
      const text = this.files.peek(uri).catch(() => undefined);
      words = text.then((read) => new Set(read?.match(WORDS)?.map((each) => each.toLowerCase())));
      this.wordsByFile.set(uri, words);
    }
    return words;
  }
}
