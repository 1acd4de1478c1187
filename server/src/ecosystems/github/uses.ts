// The forms of `uses`, for a step's action and for a job's reusable workflow.
import type { StringLanguage, StringProblem } from '../../names/rules.js';

/** `./` counts from the top of the checkout, and `$/` from the top of the workflow's own repository. */
export const LOCAL = /^[.$]\//;

const ACTION = /^(?:\.\\.*|docker:\/\/\S*[^\s:]|[^\s/@]+\/[^\s/@][^@]*@[^@]+)$/;
const WORKFLOW = /^(?:[.$]\/[^@]+|[^/.][^/]*\/[^/]+\/[^@]+@.+)$/;
const DOCUMENTED_WORKFLOW = /^(?:.|[^/]+\/[^/]+)\/\.github\/workflows(?:-lab)?\/[^/@]+\.ya?ml(?:@[^@]+)?$/;

type UsesMistake = Pick<StringProblem, 'code' | 'message'>;

const malformed = (message: string): UsesMistake => ({ code: 'invalid-format', message });

function actionMistake(text: string): UsesMistake | undefined {
  if (LOCAL.test(text) || ACTION.test(text)) return undefined;
  if (ACTION.test(`${text}@ref`)) return malformed(`An action needs a version after "@", as in "${text}@v1".`);
  return malformed('Expected an action as "owner/repository@ref", "./folder" or "docker://image".');
}

function workflowMistake(text: string): UsesMistake | undefined {
  const message =
    'Expected a workflow as "./.github/workflows/name.yml" or "owner/repository/.github/workflows/name.yml@ref".';
  if (WORKFLOW.test(text)) return DOCUMENTED_WORKFLOW.test(text) ? undefined : { code: 'possible-violation', message };
  return malformed(
    WORKFLOW.test(`${text}@ref`) ? 'A workflow of another repository needs a version after "@".' : message,
  );
}

/** @param folder matches what stands before the name of a local file */
function usesLanguage(
  kind: string,
  folder: RegExp,
  mistakeIn: (text: string) => UsesMistake | undefined,
): StringLanguage {
  return {
    read(text) {
      const name = text.trim();
      const span = { start: text.indexOf(name), end: text.indexOf(name) + name.length };
      const mistake = text.includes('${{') ? malformed('"uses" cannot hold an expression.') : mistakeIn(name);
      const skipped = folder.exec(name)?.[0].length ?? 0;
      const path = {
        role: 'reference',
        kind,
        name: name.slice(skipped),
        start: span.start + skipped,
        end: span.end,
      } as const;
      const isLocal = skipped > 0 && mistake?.code !== 'invalid-format';
      return { problems: mistake && [{ ...span, ...mistake }], occurrences: isLocal ? [path] : [] };
    },
    expectedAt(text, offset) {
      const start = folder.exec(text)?.[0].length ?? Infinity;
      return offset >= start ? [{ kind, start, end: text.length }] : [];
    },
  };
}

export const USES_LANGUAGES = {
  'action reference': usesLanguage('local action', LOCAL, actionMistake),
  'workflow reference': usesLanguage('local workflow', /^[.$]\/\.github\/workflows\//, workflowMistake),
};
