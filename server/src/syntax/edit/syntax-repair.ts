import type { Edit, SyntaxProblem } from '../source.js';
import { erase } from './trivia.js';

/** The edit that makes a problem's own repair, if it has one. A removal takes the white space around it along. */
export function editOfRepair(text: string, { start, end, repair }: SyntaxProblem): Edit | undefined {
  if (!repair) return undefined;
  const span = repair.replaces === 'end' ? { start: end, end } : { start, end: start + repair.replaces };
  return repair.text ? { ...span, text: repair.text } : erase(text, span);
}
