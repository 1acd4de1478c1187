// The files that GitHub reads: which schema they get, and where the catalog's schemas demand more than GitHub does.
import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { Reading } from '../../workspace/files/reading.js';
import { folderOf } from '../../workspace/locations.js';
import type { ToolRules } from '../../workspace/tool-rules.js';
import { EMPTY_IS_ABSENT } from '../loose-types.js';
import { exceptFor, isEmpty, isScalar, UNKNOWN_KEYS_IGNORED } from '../schema-exceptions.js';

/** Gitea and Forgejo run the same workflows. */
const WORKFLOW = /\/\.(github|gitea|forgejo)\/workflows\/[^/]+\.ya?ml$/;
const ACTION = /\/action\.ya?ml$/;

const WORKFLOW_READING: Reading = {
  expandsAfterParsing: true,
  refusesUnknownTags: true,
  unknownTagAdvice: 'Write the expression in ${{ }} or in quotes.',
};

/** GitHub reads an empty value there as an empty string or mapping. */
const EMPTY_INPUTS = { at: /(^|\/)(with|env|outputs|secrets)(\/[^/]+)?$/, value: isEmpty };

const WORKFLOW_RULES: ToolRules = {
  review: exceptFor(
    EMPTY_INPUTS,
    { at: /^jobs\/[^/]+\/strategy$/, codes: ['missing-key'], key: /^matrix$/ },
    { at: /^on\/[^/]+\/((branches|tags|paths)(-ignore)?|types|workflows)$/, codes: ['wrong-type'], value: isScalar },
    {
      at: /^on\/workflow_(dispatch|call)\/inputs\/[^/]+\/(default|options\/\d+)$/,
      codes: ['wrong-type'],
      value: isScalar,
    },
    { at: /^on\/workflow_(dispatch|call)\/(inputs|secrets)(\/[^/]+)?$/, value: isEmpty },
    { at: /^on\/workflow_dispatch\/inputs\/[^/]+$/, codes: ['missing-key'], key: /^description$/ },
    {
      at: /(^|\/)(name|run-name|run|description)$/,
      codes: ['wrong-type'],
      value: (node) => isScalar(node) && !isEmpty(node),
    },
  ),
};

const ACTION_RULES: ToolRules = {
  review: exceptFor(
    EMPTY_INPUTS,
    { codes: ['missing-key'], key: /^(name|description)$/ },
    { at: /^(inputs|outputs)(\/[^/]+){0,2}$/, value: isScalar },
    { at: /^((inputs|outputs)\/[^/]+)?$/, ...UNKNOWN_KEYS_IGNORED },
    // Only the Marketplace looks at it.
    { at: /^branding\b/, isUnsure: true },
  ),
};

const RULES_BY_PATH: readonly [RegExp, ToolRules][] = [
  [WORKFLOW, WORKFLOW_RULES],
  [ACTION, ACTION_RULES],
  // GitHub's own template leaves the unused platforms empty, and older ones list platforms that have since gone.
  [
    /\/funding\.ya?ml$/i,
    { dialect: EMPTY_IS_ABSENT, review: exceptFor({ codes: ['unknown-key'] }, { isUnsure: true }) },
  ],
  [
    /\/\.github\/(ISSUE|DISCUSSION)_TEMPLATE\/[^/]+$/,
    {
      dialect: EMPTY_IS_ABSENT,
      review: exceptFor({ value: isEmpty }, { codes: ['unknown-key'], key: /^id$/ }, UNKNOWN_KEYS_IGNORED, {
        at: /^(labels|assignees|projects|title)\b|\/(options\/\d+|render|placeholder|value)$/,
        isUnsure: true,
      }),
    },
  ],
];

export const githubFiles: Ecosystem = {
  name: 'GitHub',
  reading({ uri }) {
    if (WORKFLOW.test(uri) || ACTION.test(uri)) return WORKFLOW_READING;
    return /\/\.(github|gitea|forgejo)\//.test(uri) ? { expandsAfterParsing: true } : undefined;
  },
  claims: ({ uri }) => RULES_BY_PATH.some(([path]) => path.test(uri)),
  load: ({ catalogs }) => ({
    async detect({ uri, settings }, next) {
      if (!WORKFLOW.test(uri)) return next();
      // Every file there is a workflow, so the catalog is asked about a name that no other tool has.
      const { choice, notices } = await catalogs.lookUp(`${folderOf(uri)}-.yml`, settings.sources.catalog);
      if (!notices.length) return choice;
      return { uris: [], origin: 'catalog', reason: 'the catalog would not load', ...choice, notices };
    },
    rulesFor: ({ uri }, choice) =>
      choice?.uris.length ? RULES_BY_PATH.find(([path]) => path.test(uri))?.[1] : undefined,
  }),
};
