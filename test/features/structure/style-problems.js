import { styleProblems } from '../../../server/src/features/structure/style.js';
import { DEFAULT_SETTINGS } from '../../../server/src/workspace/settings/settings.js';
import { applyEdits } from '../../../server/src/syntax/text-edits.js';
import { parse } from '../../../server/src/syntax/parse.js';

export const problemsIn = (source, style) =>
  styleProblems({ source, settings: { ...DEFAULT_SETTINGS, style: { ...DEFAULT_SETTINGS.style, ...style } } });

/** The style problems of a text, and the text after the remedy of one. */
export function styleOf(text, style, format = 'yaml') {
  const problems = problemsIn(parse(text, { format, yamlVersion: '1.2' }), style);
  return { problems, mended: (problem = problems[0]) => applyEdits(text, problem.remedies[0].edits()) };
}
