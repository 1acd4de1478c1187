// Which fixes may be applied without asking. None deletes a key, a value or a comment, or invents a value.
import { editorFor } from '../../syntax/edit/editor.js';
import { replaceTabs } from '../../syntax/edit/tabs.js';
import { isSyntaxError, type Edit } from '../../syntax/source.js';
import { isValueList, isValueMap } from '../../syntax/value.js';
import type { FixIntent, Problem } from '../../workspace/problem.js';
import type { FileContext } from '../context.js';
import { intentsWithRepair } from '../repair/with-repairs.js';
import { isPreferred } from './fix.js';
import { intentFixes } from './intent-fixes.js';
import { aliasFixes } from './syntax-fixes.js';

/** The edits of each fix, in order. */
export interface AutomaticFixes {
  readonly certain: (readonly Edit[])[];
  readonly guessed: (readonly Edit[])[];
}

export async function automaticFixes(
  file: FileContext,
  problems: readonly Problem[],
  withGuesses: boolean,
): Promise<AutomaticFixes> {
  const { source, settings } = file;
  const fixes: AutomaticFixes = { certain: [], guessed: [] };
  const add = (edits: readonly Edit[] | undefined, isCertain: boolean) => {
    // What a template's text means depends on what is rendered into it.
    if (edits?.length && isCertain && !source.options.template) fixes.certain.push(edits);
    else if (edits?.length && withGuesses) fixes.guessed.push(edits);
  };
  const tab = problems.find(({ code }) => code === 'tab-indentation');
  // With no line indented by spaces, a tab is simply one level.
  const hasOnlyTabs = tab && !/^ +[^\s#]/m.test(source.text);
  const expandAllTabs = () => tab && replaceTabs(editorFor(source, settings, tab.start));
  if (hasOnlyTabs) add(expandAllTabs(), true);

  for (const problem of problems) {
    const { code, start, end } = problem;
    if (code === 'trailing-comma') add([{ start, end, text: '' }], true);
    if (code === 'undefined-alias' && withGuesses) add(aliasFixes(file, problem)[0]?.edits, false);
    const intents = await intentsWithRepair(file, problem);
    const [intent] = intents;
    if (intent?.kind === 'repair') {
      // Where a valid key is only possibly misplaced, moving it would hide the problem rather than cure it.
      if (intent.confidence !== 'possible' || isSyntaxError(problem))
        add(intent.edits, intent.confidence === 'certain');
    } else if (intent && withGuesses && keepsContent(intent)) {
      const [fix] = await intentFixes(file, editorFor(source, settings, start), problem, intent);
      if (fix && isPreferred(fix, intents)) add(fix.edits, false);
    }
  }
  if (!hasOnlyTabs && withGuesses && !fixes.guessed.length) add(expandAllTabs(), false);
  return fixes;
}

/** Whether it only respells what the author wrote. */
function keepsContent(intent: FixIntent): boolean {
  switch (intent.kind) {
    case 'rename-key':
    case 'unquote':
    case 'wrap-in-list':
      return true;
    case 'quote':
      // In the place of an empty value, it makes a string of a comment.
      return intent.place.node.length > 0;
    case 'replace-value':
      // A list or an object from the schema is no spelling of a scalar.
      if (isValueList(intent.value) || isValueMap(intent.value)) return false;
      return intent.place.node.kind === 'scalar' && intent.place.node.length > 0;
    default:
      return false;
  }
}
