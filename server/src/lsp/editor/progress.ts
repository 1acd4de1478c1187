import { WorkDoneProgressReporter, type Connection } from 'vscode-languageserver';

/**
 * One item in the editor's progress display. The work does not wait for the editor to create it, since some editors
 * answer no request of ours until their own is answered.
 */
export class Progress {
  private readonly reporter: Promise<WorkDoneProgressReporter | undefined>;

  /** `given` is the reporter of the request that is being served. */
  constructor(
    { window }: Connection,
    begin: { title: string; message?: string; percentage?: number; cancellable?: boolean },
    given?: WorkDoneProgressReporter,
  ) {
    const create = async () =>
      given && !WorkDoneProgressReporter.isNullInstance(given) ? given : window.createWorkDoneProgress();
    this.reporter = create().catch(() => undefined);
    this.use((reporter) => reporter.begin(begin.title, begin.percentage, begin.message, begin.cancellable));
  }

  report(message: string, percentage?: number): void {
    this.use((reporter) =>
      percentage === undefined ? reporter.report(message) : reporter.report(percentage, message),
    );
  }

  end(): void {
    this.use((reporter) => reporter.done());
  }

  private use(action: (reporter: WorkDoneProgressReporter) => void): void {
    void this.reporter.then((reporter) => reporter && action(reporter));
  }
}
