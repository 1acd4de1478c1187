import type { CompletionList } from 'vscode-languageserver-types';
import type { FileContext } from '../context.js';

export function complete(file: FileContext, offset: number): Promise<CompletionList> {
  void [file, offset];
  return Promise.resolve({ isIncomplete: false, items: [] });
}
