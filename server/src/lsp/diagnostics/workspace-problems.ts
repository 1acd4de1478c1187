import type { WorkDoneProgressReporter } from 'vscode-languageserver';
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver-types';
import { Cancelled, Refusal } from '../../base/errors.js';
import { EncodingError } from '../../base/host.js';
import { causeOf } from '../../schema/references/loader.js';
import { canonicalUri } from '../../base/uri.js';
import type { LanguageService } from '../../service/language-service.js';
import type { Cancellation } from '../../service/time-slicer.js';
import { syntaxOf } from '../../workspace/files/file-types.js';
import type { Folder } from '../../workspace/workspace.js';
import { Progress } from '../editor/progress.js';
import type { WorkspaceCheck } from '../protocol.js';
import type { ServerSession } from '../session.js';

/** Files checked side by side, so that one slow download does not hold up the rest. */
const CONCURRENT_CHECKS = 8;

const NEVER: Cancellation = { isCancellationRequested: false };

function unreadable(error: unknown): Diagnostic {
  const start = error instanceof EncodingError ? error.position : { line: 0, character: 0 };
  return {
    range: { start, end: start },
    message: `Cannot check this file: ${causeOf(error)}.`,
    severity: DiagnosticSeverity.Error,
    code: error instanceof EncodingError ? 'encoding' : undefined,
    source: 'schemawise',
  };
}

const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`;

function summary({ files, withoutSchema, errors, warnings }: WorkspaceCheck): string {
  const found = errors + warnings ? `${count(errors, 'error')} and ${count(warnings, 'warning')}` : 'no problems';
  return `Checked ${count(files, 'file')}: ${found}.${withoutSchema ? ` ${withoutSchema} had no schema.` : ''}`;
}

/** Checks every file of the workspace, and shows the problems of those that are not open. */
export class WorkspaceProblems {
  /** The files that had problems in the last check. They are kept up to date until the next. */
  private listed = new Set<string>();
  private run = 0;

  constructor(private readonly session: ServerSession) {}

  /** A client that pulls an open file's problems would show them beside the ones published here. */
  opened(uri: string): void {
    const { supports, diagnostics } = this.session;
    if (supports.pullDiagnostics && this.listed.has(canonicalUri(uri))) diagnostics.publish(uri, []);
  }

  async changedOnDisk(uri: string): Promise<void> {
    if (this.listed.has(canonicalUri(uri))) this.show(uri, (await this.check(uri)).diagnostics);
  }

  async checkAll(token: Cancellation, reporter: WorkDoneProgressReporter): Promise<WorkspaceCheck> {
    const { client, connection, service } = this.session;
    const { folders } = service.workspace;
    if (!folders.length) throw new Refusal('There is no workspace folder to check.');
    const run = ++this.run;
    const begin = { title: 'Checking', percentage: 0, cancellable: true };
    const progress = new Progress(connection, begin, reporter);
    try {
      const uris = await this.filesIn(folders);
      for (const uri of this.listed) this.show(uri, []);
      this.listed = new Set();
      const isWanted = () => !token.isCancellationRequested && run === this.run;
      const totals = await this.checkFiles(uris, progress, isWanted);
      client.show(summary(totals));
      return totals;
    } finally {
      progress.end();
    }
  }

  cancel(): void {
    this.run++;
  }

  /** The files that `schemawise check` would take from a folder. */
  private async filesIn(folders: readonly Folder[]): Promise<string[]> {
    const { host, service } = this.session;
    const found = await Promise.all(folders.map(({ uri }) => host.findFiles(uri, ['**'])));
    const taken: string[] = [];
    for (const uri of new Set(found.flat().map(canonicalUri))) {
      const file = { uri, languageId: '' };
      const isOurs = (syntaxOf(file) ?? 'markdown') !== 'markdown' || (await service.workspace.serves(uri));
      if (isOurs && !(await service.workspace.settingsFor(file)).ignored) taken.push(uri);
    }
    return taken;
  }

  private async checkFiles(uris: string[], progress: Progress, isWanted: () => boolean): Promise<WorkspaceCheck> {
    const totals = { files: 0, withoutSchema: 0, errors: 0, warnings: 0 };
    const waiting = uris.values();
    const percent = (files: number) => Math.floor((100 * files) / uris.length);
    const checkWaiting = async () => {
      for (const uri of waiting) {
        const { diagnostics, hasSchema } = await this.check(uri);
        if (!isWanted()) throw new Cancelled('cancelled');
        totals.files++;
        if (!hasSchema) totals.withoutSchema++;
        totals.errors += diagnostics.filter(({ severity }) => severity === DiagnosticSeverity.Error).length;
        totals.warnings += diagnostics.filter(({ severity }) => severity === DiagnosticSeverity.Warning).length;
        if (diagnostics.length) {
          this.listed.add(uri);
          this.show(uri, diagnostics);
        }
        if (percent(totals.files) > percent(totals.files - 1)) {
          progress.report(`${totals.files} of ${uris.length} files`, percent(totals.files));
        }
      }
    };
    await Promise.all(Array.from({ length: CONCURRENT_CHECKS }, checkWaiting));
    return totals;
  }

  private async check(uri: string): Promise<{ diagnostics: Diagnostic[]; hasSchema: boolean }> {
    try {
      const { diagnostics, schemaUris } = await this.findings(uri);
      return { diagnostics, hasSchema: schemaUris.length > 0 };
    } catch (error) {
      return { diagnostics: [unreadable(error)], hasSchema: false };
    }
  }

  private async findings(uri: string): ReturnType<LanguageService['check']> {
    const { diagnostics, host, service } = this.session;
    await host.pause();
    if (service.versionOf(uri) !== undefined) {
      const found = await diagnostics.current(uri, NEVER);
      return { diagnostics: found, schemaUris: (await service.schemas(uri)).flatMap(({ uris }) => uris) };
    }
    const text = await host.readFile(uri);
    return text === undefined ? { diagnostics: [], schemaUris: [] } : service.check(uri, text);
  }

  private show(uri: string, diagnostics: Diagnostic[]): void {
    if (this.session.service.versionOf(uri) === undefined) this.session.diagnostics.publish(uri, diagnostics);
  }
}
