import type { CodeAction } from 'vscode-languageserver-types';
import type { Span } from '../../syntax/source.js';
import type { FileContext } from '../context.js';
import type { Report } from '../diagnostics/diagnose.js';

/** Quick fixes for `reports`, which are those that touch `span`, and the other actions on offer there. */
export function codeActions(
  file: FileContext,
  span: Span,
  reports: readonly Report[],
  only: readonly string[] | undefined,
): Promise<CodeAction[]> {
  void [file, span, reports, only];
  return Promise.resolve([]);
}
