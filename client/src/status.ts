import * as vscode from 'vscode';
import type { SchemaStatus } from '../../server/src/features/status.js';
import { statusAt } from '../../server/src/lsp/protocol.js';
import type { Server } from './server.js';

/** Typing does not ask for the schema on every key. */
const DELAY_MS = 300;
const MAX_NAME = 40;

/** A schema's name is not ours, and `$(name)` in it would become an icon. */
export function plainLabel(name: string): string {
  const line = name.replace(/\s+/g, ' ');
  return (line.length > MAX_NAME ? `${line.slice(0, MAX_NAME - 1)}…` : line).replaceAll('$(', '\\$(');
}

function tooltipOf(status: SchemaStatus | undefined, outage: string | undefined): string {
  const lines = status?.uris.length
    ? [`Schema: ${status.name}`, ...status.uris, `It applies because ${status.reason}.`, ...status.failures]
    : [status ? `No schema applies, because ${status.reason}.` : 'No schema applies to this file.'];
  if (outage) lines.push(outage);
  if (!vscode.workspace.isTrusted) lines.push('Nothing is downloaded in Restricted Mode.');
  return [...lines, 'Click to pick a schema.'].join('\n');
}

/** Names the active editor's schema in the status bar, and says why it applies. */
export class StatusItem implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('schemawise.schema', vscode.StatusBarAlignment.Right, 100);
  private readonly listeners: vscode.Disposable[];
  private known: { document: vscode.TextDocument; statuses: SchemaStatus[] } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private latestUpdate = 0;

  constructor(private readonly server: Server) {
    this.item.name = 'Schema';
    const ifActive = (document: vscode.TextDocument) => {
      if (document === vscode.window.activeTextEditor?.document) this.updateSoon();
    };
    this.listeners = [
      server.onDidChange(() => {
        // The server's commands exist only while it runs.
        void vscode.commands.executeCommand('setContext', 'schemawise.isServerDown', !server.isRunning);
        this.show();
        this.updateSoon();
      }),
      vscode.window.onDidChangeActiveTextEditor(() => void this.update()),
      vscode.window.onDidChangeTextEditorSelection(() => this.show()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => ifActive(document)),
      // A change of language closes the document and opens it again.
      vscode.workspace.onDidOpenTextDocument(ifActive),
    ];
    void this.update();
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(this.item, ...this.listeners).dispose();
  }

  private updateSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.update(), DELAY_MS);
  }

  private async update(): Promise<void> {
    const update = ++this.latestUpdate;
    const document = vscode.window.activeTextEditor?.document;
    const isServed = document !== undefined && this.server.serves(document);
    void vscode.commands.executeCommand('setContext', 'schemawise.servesEditor', isServed);
    this.show();
    if (!isServed || !this.server.isRunning) return;
    const statuses = await this.server.schemasOf(document).catch(() => []);
    if (update !== this.latestUpdate) return;
    this.known = { document, statuses };
    this.show();
  }

  private show(): void {
    const editor = vscode.window.activeTextEditor;
    if (!editor || !this.server.serves(editor.document)) return this.item.hide();
    const statuses = this.known?.document === editor.document ? this.known.statuses : undefined;
    // Most Markdown has no front matter with a schema.
    if (editor.document.languageId === 'markdown' && !statuses?.length) return this.item.hide();
    if (this.server.hasStopped)
      return this.set('$(error) Schemawise', 'The server has stopped. Click to restart it.', 'restart');
    if (!this.server.isRunning) return this.set('$(loading~spin) Schemawise', 'The server is starting.', 'showLog');
    if (!statuses) return this.set('$(loading~spin) Schema', 'Looking for the schema.', 'pickSchema');
    const status = statusAt(statuses, editor.selection.active.line);
    const name = status?.uris.length ? plainLabel(status.name) : 'No schema';
    const outage = this.server.catalogNotice.causeFor(editor.document.uri);
    const icon = outage || status?.failures.length ? 'warning' : 'checklist';
    this.set(`$(${icon}) ${name}`, tooltipOf(status, outage), 'pickSchema');
  }

  private set(text: string, tooltip: string, command: string): void {
    Object.assign(this.item, { text, tooltip, command: `schemawise.${command}` });
    this.item.show();
  }
}
