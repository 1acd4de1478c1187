// Compares the open schemas, as they were last opened or saved, with their committed versions.
import { Refusal } from '../base/errors.js';
import { canonicalUri } from '../base/uri.js';
import { ECOSYSTEMS } from '../ecosystems/index.js';
import type { FileContext } from '../features/context.js';
import { breakingChanges, isSchemaFile } from '../features/diff/breaking-changes.js';
import type { Problem } from '../workspace/problem.js';
import { environmentWith, type RevisionOptions } from './revisions.js';
import type { TimeSlicer } from './time-slicer.js';

interface CommitComparison {
  /** The text that the problems' offsets count in. */
  readonly text: string;
  readonly problems: readonly Problem[];
  readonly stopWatching: () => void;
}

export class SavedSchemas {
  /** Only those with a break. */
  private readonly comparisons = new Map<string, CommitComparison>();

  /** @param compareAgain called for a file with a break after each commit or checkout */
  constructor(
    private readonly options: RevisionOptions & { readonly onInvalidate?: () => void },
    private readonly compareAgain: (uri: string) => Promise<void>,
  ) {}

  /** None while the file has unsaved edits. */
  problemsOf({ uri, source, settings }: FileContext): readonly Problem[] {
    const comparison = this.comparisons.get(canonicalUri(uri));
    return settings.reportBreakingChanges && comparison?.text === source.text ? comparison.problems : [];
  }

  /** Rejects with `Cancelled` where the file is edited or closed meanwhile. */
  async compare(file: FileContext, slicer: TimeSlicer): Promise<void> {
    const { host, workspace, source } = file;
    const uri = canonicalUri(file.uri);
    const ecosystems = [...(this.options.ecosystems ?? []), ...ECOSYSTEMS];
    const isSchema = ecosystems.some((each) => each.definesSchemas?.(source.text)) || (await isSchemaFile(file));
    // A file in no repository, or in one with no commit, has nothing to break.
    const revision = isSchema ? await host.gitRevision?.(uri, 'HEAD').catch(() => undefined) : undefined;
    const committedText = await revision?.readFile(uri).catch(() => undefined);
    let problems: Problem[] = [];
    if (revision && committedText !== undefined && committedText !== source.text) {
      const committed = environmentWith((each) => revision.readFile(each), this.options, workspace);
      const saved = environmentWith(
        async (each) => (each === uri ? source.text : host.readFile(each)),
        this.options,
        workspace,
      );
      const pause = () => slicer.pauseIfDue().then(() => slicer.check());
      problems = await breakingChanges(file, committed, saved, pause).catch((error: unknown) => {
        // The file's own diagnostics say why it does not load.
        if (error instanceof Refusal) return [];
        throw error;
      });
    }
    const log = problems.length ? await revision!.logUri() : undefined;
    slicer.check();
    const hadProblems = this.forget(uri);
    if (log) {
      const onCommit = () => void this.compareAgain(uri).catch((error: unknown) => host.log(String(error)));
      this.comparisons.set(uri, { text: source.text, problems, stopWatching: host.watch(log, onCommit) });
    }
    if (log || hadProblems) this.options.onInvalidate?.();
  }

  /** False where the file had no break. */
  forget(uri: string): boolean {
    this.comparisons.get(uri)?.stopWatching();
    return this.comparisons.delete(uri);
  }

  dispose(): void {
    for (const uri of this.comparisons.keys()) this.forget(uri);
  }
}
