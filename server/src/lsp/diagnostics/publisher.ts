import type { Diagnostic } from 'vscode-languageserver-types';
import { Cancelled } from '../../base/errors.js';
import type { Cancellation } from '../../service/time-slicer.js';
import { describeError } from '../connection/errors.js';
import { withRuleAsLink } from '../editor/adapt.js';
import type { ServerSession } from '../session.js';

/** How often a running check looks whether it is waiting for a download. */
const DOWNLOAD_POLL_MS = 100;

/** How often a pull starts again because settings or schemas changed while it ran. */
const MAX_RESTARTS = 3;

/** Answers a client that pulls diagnostics, and pushes them to any other. */
export class DiagnosticsPublisher {
  /** The push that is on its way for each file. A newer one cancels it. */
  private readonly pushes = new Map<string, { isCancellationRequested: boolean }>();
  /** Files whose last answer held syntax errors alone, because their schema was still on its way. */
  private readonly provisional = new Set<string>();
  private invalidations = 0;

  constructor(private readonly session: ServerSession) {}

  changed(uri: string): void {
    if (!this.session.supports.pullDiagnostics) void this.push(uri);
  }

  closed(uri: string): void {
    this.cancelPush(uri);
    this.provisional.delete(uri);
    if (!this.session.supports.pullDiagnostics) this.publish(uri, []);
  }

  /** Marks the running checks as out of date. */
  invalidate(): void {
    this.invalidations++;
    for (const uri of this.pushes.keys()) this.cancelPush(uri);
  }

  /** Checks every open file again, or asks the client to pull again. */
  refresh(): void {
    const { supports, client, service } = this.session;
    if (!supports.pullDiagnostics) service.openUris().forEach((uri) => void this.push(uri));
    else if (supports.refreshDiagnostics) void client.tryRequest('workspace/diagnostic/refresh');
  }

  /** Only a client that can be asked to pull again ever gets less than the complete answer. */
  pull(uri: string, token: Cancellation): Promise<Diagnostic[]> {
    const complete = this.current(uri, token);
    if (!this.session.supports.refreshDiagnostics) return complete;
    return new Promise((resolve, reject) => {
      complete.then(resolve, reject);
      this.whileDownloading(uri, complete, token, (early) => {
        resolve(early);
        void complete.catch(() => {}).then(() => this.refresh());
      });
    });
  }

  /** The complete answer for the newest version: an edit that arrives meanwhile starts the check again. */
  async current(uri: string, token: Cancellation): Promise<Diagnostic[]> {
    for (let restarts = 0; ;) {
      const before = this.invalidations;
      try {
        const diagnostics = await this.check(uri, token);
        if (before === this.invalidations || restarts++ === MAX_RESTARTS) return diagnostics;
      } catch (error) {
        if (!(error instanceof Cancelled && error.reason === 'stale')) throw error;
        await this.session.connection.idle();
      }
    }
  }

  publish(uri: string, diagnostics: Diagnostic[], version?: number): void {
    void this.session.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  private async push(uri: string): Promise<void> {
    const { client, connection, service } = this.session;
    this.cancelPush(uri);
    const token = { isCancellationRequested: false };
    this.pushes.set(uri, token);
    await connection.idle();
    const version = service.versionOf(uri);
    const publish = (diagnostics: Diagnostic[]) => {
      if (!token.isCancellationRequested) this.publish(uri, diagnostics, version);
    };
    try {
      if (token.isCancellationRequested || version === undefined) return;
      const complete = this.check(uri, token);
      this.whileDownloading(uri, complete, token, publish);
      publish(await complete);
    } catch (error) {
      if (error instanceof Cancelled) return;
      client.logError(`Checking ${uri} failed: ${describeError(error)}`);
      // What the editor still shows belongs to an older version.
      publish([]);
    } finally {
      if (this.pushes.get(uri) === token) this.pushes.delete(uri);
    }
  }

  private cancelPush(uri: string): void {
    const token = this.pushes.get(uri);
    if (token) token.isCancellationRequested = true;
  }

  /** While `complete` waits for a slow download, reports the syntax errors, or that the earlier ones have gone. */
  private whileDownloading(
    uri: string,
    complete: Promise<unknown>,
    token: Cancellation,
    report: (diagnostics: Diagnostic[]) => void,
  ): void {
    let waiting = true;
    const reportSyntaxErrors = async () => {
      const early = await this.check(uri, token, true);
      if (!waiting || !(early.length || this.provisional.has(uri))) return;
      this.provisional.add(uri);
      report(early);
    };
    const timer = setInterval(() => {
      if (!this.session.downloads.isWaiting) return;
      clearInterval(timer);
      // The complete check meets the same failure, and reports it.
      reportSyntaxErrors().catch(() => {});
    }, DOWNLOAD_POLL_MS);
    const stop = () => {
      waiting = false;
      clearInterval(timer);
    };
    complete.then(() => this.provisional.delete(uri), stop).then(stop, stop);
  }

  private async check(uri: string, token: Cancellation, syntaxOnly = false): Promise<Diagnostic[]> {
    const { builtInJson, service, supports } = this.session;
    const version = service.versionOf(uri);
    const ruleLocations = supports.relatedInformation;
    const found = await builtInJson.filter(uri, await service.diagnostics(uri, { token, syntaxOnly, ruleLocations }));
    if (service.versionOf(uri) !== version) throw new Cancelled('stale');
    if (!ruleLocations) return found.map((each) => ({ ...each, relatedInformation: undefined }));
    return supports.ruleLinks ? found.map(withRuleAsLink) : found;
  }
}
