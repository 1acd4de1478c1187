import type { Diagnostic } from 'vscode-languageserver-types';
import { Cancelled } from '../base/errors.js';
import type { Cancellation } from '../service/time-slicer.js';
import { MessageType } from './client.js';
import { describeError } from './router.js';
import type { ServerSession } from './session.js';

/** How often a check that is still running looks whether a download is what holds it up. */
const LOOK_MS = 100;

/** A pull starts again this often where settings or schemas change under it. */
const MAX_RESTARTS = 3;

/** Brings diagnostics to the editor, pulled or pushed. */
export class Diagnostics {
  /** The push that is on its way for each file. A newer one cancels it. */
  private readonly pushes = new Map<string, { isCancellationRequested: boolean }>();
  /** Files whose last answer held syntax errors alone, because their schema was still on its way. */
  private readonly provisional = new Set<string>();
  private invalidations = 0;

  constructor(private readonly session: ServerSession) {}

  changed(uri: string): void {
    if (!this.session.abilities.pullDiagnostics) void this.push(uri);
  }

  closed(uri: string): void {
    this.cancelPush(uri);
    this.provisional.delete(uri);
    if (!this.session.abilities.pullDiagnostics) this.publish(uri, []);
  }

  /** Answers that are under way may be out of date. */
  invalidate(): void {
    this.invalidations++;
    for (const uri of this.pushes.keys()) this.cancelPush(uri);
  }

  /** Has every open file checked again. */
  refresh(): void {
    const { abilities, client, service } = this.session;
    if (!abilities.pullDiagnostics) service.openUris().forEach((uri) => void this.push(uri));
    else if (abilities.refreshDiagnostics) void client.tryRequest('workspace/diagnostic/refresh');
  }

  /** Only a client that can be asked to pull again ever gets less than the complete answer. */
  pull(uri: string, token: Cancellation): Promise<Diagnostic[]> {
    const complete = this.current(uri, token);
    if (!this.session.abilities.refreshDiagnostics) return complete;
    return new Promise((resolve, reject) => {
      complete.then(resolve, reject);
      this.whileHeldUp(uri, complete, token, (early) => {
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
        await this.session.router.idle();
      }
    }
  }

  publish(uri: string, diagnostics: Diagnostic[], version?: number): void {
    this.session.client.notify('textDocument/publishDiagnostics', { uri, version, diagnostics });
  }

  private async push(uri: string): Promise<void> {
    const { client, router, service } = this.session;
    this.cancelPush(uri);
    const token = { isCancellationRequested: false };
    this.pushes.set(uri, token);
    await router.idle();
    const version = service.versionOf(uri);
    const publish = (diagnostics: Diagnostic[]) => {
      if (!token.isCancellationRequested) this.publish(uri, diagnostics, version);
    };
    try {
      if (token.isCancellationRequested || version === undefined) return;
      const complete = this.check(uri, token);
      this.whileHeldUp(uri, complete, token, publish);
      publish(await complete);
    } catch (error) {
      if (error instanceof Cancelled) return;
      client.log(`Checking ${uri} failed: ${describeError(error)}`, MessageType.error);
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

  /** Hands over the syntax errors where `complete` is waiting for a slow download and they are news. */
  private whileHeldUp(
    uri: string,
    complete: Promise<unknown>,
    token: Cancellation,
    give: (diagnostics: Diagnostic[]) => void,
  ): void {
    let waiting = true;
    const giveSyntaxErrors = async () => {
      const early = await this.check(uri, token, true);
      if (!waiting || !(early.length || this.provisional.has(uri))) return;
      this.provisional.add(uri);
      give(early);
    };
    const timer = setInterval(() => {
      if (!this.session.downloads.areSlow) return;
      clearInterval(timer);
      // The complete check meets the same failure, and reports it.
      giveSyntaxErrors().catch(() => {});
    }, LOOK_MS).unref();
    const stop = () => {
      waiting = false;
      clearInterval(timer);
    };
    complete.then(() => this.provisional.delete(uri), stop).then(stop, stop);
  }

  private async check(uri: string, token: Cancellation, syntaxOnly = false): Promise<Diagnostic[]> {
    const { abilities, complement, service } = this.session;
    const version = service.versionOf(uri);
    const ruleLocations = abilities.relatedInformation;
    const found = await complement.filter(uri, await service.diagnostics(uri, { token, syntaxOnly, ruleLocations }));
    if (service.versionOf(uri) !== version) throw new Cancelled('stale');
    return ruleLocations ? found : found.map((each) => ({ ...each, relatedInformation: undefined }));
  }
}
