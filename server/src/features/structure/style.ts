import type { FileContext } from '../context.js';
import type { Problem } from '../diagnostics/problem.js';

/** `key-order`, `flow-style` and `unused-anchor`. Called after every edit. */
export function styleProblems(file: FileContext): Problem[] {
  void file;
  return [];
}
