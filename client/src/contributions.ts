import * as vscode from 'vscode';
import { at, isRecord, listOf } from '../../server/src/lsp/untyped.js';

export interface Contribution {
  readonly entry: Record<string, unknown>;
  /** The entry's `url`, where `./` counts from its extension. */
  readonly url: string | undefined;
}

/** What all enabled extensions have put under one key of `contributes`. */
export function contributions(point: string): Contribution[] {
  return vscode.extensions.all.flatMap(({ packageJSON, extensionUri }) =>
    listOf(at(packageJSON, 'contributes', point))
      .filter(isRecord)
      .map((entry) => {
        const url = typeof entry.url === 'string' ? entry.url : undefined;
        return { entry, url: url?.startsWith('./') ? vscode.Uri.joinPath(extensionUri, url).toString() : url };
      }),
  );
}
