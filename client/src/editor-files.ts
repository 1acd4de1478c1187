import * as vscode from 'vscode';

/** Reads what only VS Code can, such as `vscode://schemas/settings/user`, and tells when it changes. */
export class EditorFiles implements vscode.Disposable {
  private readonly watchers = new Map<string, vscode.Disposable>();

  constructor(private readonly onChange: (uri: string) => void) {}

  async read(uri: string): Promise<string> {
    const parsed = vscode.Uri.parse(uri, true);
    // Only the server downloads, so that its allow list and cache always apply.
    if (/^https?$/.test(parsed.scheme)) throw new Error('the editor does not download schemas');
    this.watch(uri);
    try {
      return new TextDecoder().decode(await vscode.workspace.fs.readFile(parsed));
    } catch {
      // A scheme may have a provider of documents and no file system.
      return (await vscode.workspace.openTextDocument(parsed)).getText();
    }
  }

  watch(uri: string): void {
    if (this.watchers.has(uri)) return;
    const parsed = vscode.Uri.parse(uri);
    const isWatchedUri = (other: vscode.Uri) => other.toString() === parsed.toString();
    const changed = (other: vscode.Uri) => isWatchedUri(other) && this.onChange(uri);
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(vscode.Uri.joinPath(parsed, '..'), '*'),
    );
    const listeners = [
      watcher.onDidCreate(changed),
      watcher.onDidChange(changed),
      watcher.onDidDelete(changed),
      vscode.workspace.onDidChangeTextDocument(({ document }) => changed(document.uri)),
    ];
    this.watchers.set(uri, vscode.Disposable.from(watcher, ...listeners));
  }

  dispose(): void {
    for (const watcher of this.watchers.values()) watcher.dispose();
  }
}
