import { isWebUri } from '../../base/uri.js';
import type { SchemaChoice } from './choice.js';
import { distinct } from '../../base/lists.js';

const QUIET_MILLISECONDS = 400;

type Choices = readonly (SchemaChoice | undefined)[];

const isInFile = (choice: SchemaChoice | undefined): choice is SchemaChoice =>
  choice?.origin === 'modeline' || choice?.origin === 'schema-key';

/** Holds a URL back while it is being typed: each beginning of it would be a download, some from other hosts. */
export class UrlDebouncer {
  private readonly byFile = new Map<string, { named: ReadonlySet<string>; quiet?: Promise<void> }>();

  /**
   * The same choices, unless the text was edited again while they were held back. Then its own are "none".
   * @param isWhole they are those of all its documents
   */
  async settled(fileUri: string, choices: Choices, isWhole: boolean, isCurrent: () => boolean): Promise<Choices> {
    const named = new Set(
      distinct(choices)
        .filter(isInFile)
        .flatMap(({ uris }) => uris),
    );
    if (!named.size) return choices;
    const before = this.byFile.get(fileUri);
    const isNew = before && [...named].some((uri) => isWebUri(uri) && !before.named.has(uri));
    const quiet = isNew ? new Promise<void>((resolve) => setTimeout(resolve, QUIET_MILLISECONDS)) : before?.quiet;
    const state = { named: isWhole ? named : new Set([...(before?.named ?? []), ...named]), quiet };
    this.byFile.set(fileUri, state);
    if (!quiet) return choices;
    await quiet;
    state.quiet = undefined;
    return isCurrent() ? choices : choices.map((choice) => (isInFile(choice) ? { ...choice, uris: [] } : choice));
  }

  close(fileUri: string): void {
    this.byFile.delete(fileUri);
  }
}
