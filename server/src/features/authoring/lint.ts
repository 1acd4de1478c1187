import type { FileContext } from '../context.js';
import type { Problem } from '../diagnostics/problem.js';

/** What a meta-schema lets through. Called only for a file whose schema is a meta-schema. */
export function lintSchema(file: FileContext): Promise<Problem[]> {
  void file;
  return Promise.resolve([]);
}
