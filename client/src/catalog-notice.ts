import * as vscode from 'vscode';
import { Command } from '../../server/src/lsp/protocol.js';

const RETRY = 'Retry';
const OPEN_SETTINGS = 'Open Settings';
const SETTINGS = ['schemawise.offline', 'schemawise.catalog.*', 'schemawise.download.*', 'http.proxy'];

/** A catalog that does not load is no problem of any one file. It is one notification, and then a hint in the status bar. */
export class CatalogNotice {
  private readonly causes = new Map<string, string>();
  private isShown = false;

  constructor(private readonly onChange: () => void) {}

  /** Why this file may lack its schema. */
  causeFor(uri: vscode.Uri): string | undefined {
    return this.causes.get(uri.toString());
  }

  /** Returns the other diagnostics. A notice whose severity the user has raised stays among them. */
  takeFrom(uri: vscode.Uri, diagnostics: vscode.Diagnostic[]): vscode.Diagnostic[] {
    const isNotice = ({ code, severity }: vscode.Diagnostic) =>
      code === 'catalog-unavailable' && severity === vscode.DiagnosticSeverity.Information;
    const cause = diagnostics.find(isNotice)?.message;
    if (cause !== this.causeFor(uri)) {
      if (cause) this.causes.set(uri.toString(), cause);
      else this.causes.delete(uri.toString());
      this.onChange();
    }
    if (cause && !this.isShown) void this.show(cause);
    return diagnostics.filter((each) => !isNotice(each));
  }

  private async show(cause: string): Promise<void> {
    this.isShown = true;
    // A notification makes a link, even to a command, of `[text](target)`.
    const choice = await vscode.window.showWarningMessage(cause.replaceAll('](', '] ('), RETRY, OPEN_SETTINGS);
    if (choice === OPEN_SETTINGS) {
      await vscode.commands.executeCommand('workbench.action.openSettings', `@id:${SETTINGS.join()}`);
    } else if (choice === RETRY) {
      this.isShown = false;
      await vscode.commands.executeCommand(Command.refreshSchemas);
    }
  }
}
