import type { CodeAction } from 'vscode-languageserver-types';
import { editorFor, type Editor } from '../../syntax/edit/editor.js';
import { isSyntaxError, type Span } from '../../syntax/source.js';
import type { FileContext } from '../context.js';
import type { ReportedProblem } from '../diagnostics/diagnose.js';
import { intentsWithRepair } from '../repair/with-repairs.js';
import { isPreferred, type Fix } from './fix.js';
import { keyFixes } from './key-fixes.js';
import { intentFixes } from './intent-fixes.js';
import { rewrites } from './rewrites.js';
import type { FixAllOptions } from './fix-all.js';
import { fixAllFix, inferFix, sortFix } from './source-actions.js';
import { suppressions } from './suppress.js';
import { syntaxFixes } from './syntax-fixes.js';

const FIX_ALL = 'source.fixAll.schemawise';

/** A selection can hold every problem of a file, and no menu has room for that. */
const MAX_REPORTS = 30;
/** Source actions read the whole file. In a larger one they are offered only to a client that asks for them. */
const MAX_SIZE_FOR_SOURCE_ACTIONS = 32 * 1024;

/** Quick fixes for `reports`, which are those that touch `span`, and the other actions on offer there. */
export async function codeActions(
  file: FileContext,
  span: Span,
  reports: readonly ReportedProblem[],
  only: readonly string[] | undefined,
  withText: FixAllOptions['withText'],
): Promise<CodeAction[]> {
  const isAsked = (kind: string) => !!only?.some((each) => each === '' || `${kind}.`.startsWith(`${each}.`));
  const isWanted = (kind: string) =>
    only?.length ? isAsked(kind) : !kind.startsWith('source') || file.source.text.length <= MAX_SIZE_FOR_SOURCE_ACTIONS;
  const editor = editorFor(file.source, file.settings, span.start);
  const sortKind = only?.includes('source.sort.json') ? 'source.sort.json' : 'source.sort';
  const others: [kind: string, fixes: () => Fix[] | Promise<Fix[]>][] = [
    ['refactor.rewrite', () => rewrites(file, editor, span.start)],
    [sortKind, () => sortFix(file)],
    ['source.inferSchema', () => inferFix(file)],
  ];
  const actions = isWanted('quickfix') ? await quickFixes(file, editor, reports.slice(0, MAX_REPORTS)) : [];
  for (const [kind, fixes] of others) if (isWanted(kind)) actions.push(...actionsOf(await fixes(), kind));
  // It checks the file several times over, so moving the cursor through valid text must not ask for it.
  if (isAsked(FIX_ALL) || (isWanted(FIX_ALL) && reports.length > 0)) {
    actions.push(...actionsOf(await fixAllFix(file, withText), FIX_ALL));
  }
  return actions;
}

const actionsOf = (fixes: readonly Fix[], kind: string): CodeAction[] =>
  fixes.flatMap(({ title, edit }) => (edit ? { title, kind, edit } : []));

/** The gravest problem's fixes come first, and all fixes before any suppression. */
async function quickFixes(
  file: FileContext,
  editor: Editor,
  reports: readonly ReportedProblem[],
): Promise<CodeAction[]> {
  const [fixing, suppressing]: [CodeAction[], CodeAction[]] = [[], []];
  const rank = ({ problem, diagnostic }: ReportedProblem) => (isSyntaxError(problem) ? 0 : diagnostic.severity!);
  for (const { problem, diagnostic } of reports.toSorted((a, b) => rank(a) - rank(b))) {
    const forDiagnostic = (fixes: Fix[]) =>
      actionsOf(fixes, 'quickfix').map((action) => ({ ...action, diagnostics: [diagnostic] }));
    const intents = await intentsWithRepair(file, problem);
    const fixes = [
      ...(await Promise.all(intents.map((intent) => intentFixes(file, editor, problem, intent)))).flat(),
      ...syntaxFixes(file, editor, problem),
      ...(await keyFixes(file, editor, problem)),
    ];
    const [best, ...rest] = forDiagnostic(fixes);
    if (best) fixing.push({ ...best, isPreferred: isPreferred(fixes[0]!, intents) }, ...rest);
    suppressing.push(...forDiagnostic(await suppressions(file, editor, problem)));
  }
  return distinct([...fixing, ...suppressing]);
}

/** One action for each edit, listing all the diagnostics that it is for. */
function distinct(actions: readonly CodeAction[]): CodeAction[] {
  const byEdit = new Map<string, CodeAction>();
  for (const action of actions) {
    const key = JSON.stringify(action.edit);
    const first = byEdit.get(key);
    byEdit.set(
      key,
      first ? { ...first, diagnostics: [...new Set([...first.diagnostics!, ...action.diagnostics!])] } : action,
    );
  }
  return [...byEdit.values()];
}
