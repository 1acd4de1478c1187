import type { Hover } from 'vscode-languageserver-types';
import type { FileContext } from '../context.js';

export function hover(file: FileContext, offset: number): Promise<Hover | undefined> {
  void [file, offset];
  return Promise.resolve(undefined);
}
