// The files that GitHub reads: which schema they get, and where the catalog's schemas demand more than GitHub does.
import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { Reading } from '../../workspace/files/reading.js';
import { folderOf } from '../../workspace/locations.js';
import type { ToolRules } from '../../workspace/tool-rules.js';
import { EMPTY_IS_ABSENT } from '../loose-types.js';
import { exceptFor, isEmpty, UNKNOWN_KEYS_IGNORED } from '../schema-exceptions.js';
import { reviewAction, reviewWorkflow } from './catalog-exceptions.js';
import { LIBYAML } from '../lenient-yaml.js';

/** Gitea and Forgejo run the same workflows. */
const WORKFLOW = /\/\.(github|gitea|forgejo)\/workflows\/[^/]+\.ya?ml$/;
const ACTION = /\/action\.ya?ml$/;

const WORKFLOW_READING: Reading = {
  ...LIBYAML,
  expandsAfterParsing: true,
  refusesUnknownTags: true,
  unknownTagAdvice: 'Write the expression in ${{ }} or in quotes.',
};

const RULES_BY_PATH: readonly [RegExp, ToolRules][] = [
  // Gitea and Forgejo add keys of their own, and pass over some of GitHub's rules.
  [/\/\.(gitea|forgejo)\/workflows\//, { review: exceptFor({ isUnsure: true }) }],
  [WORKFLOW, { review: reviewWorkflow }],
  [ACTION, { review: reviewAction }],
  // GitHub's own template leaves the unused platforms empty, and older ones list platforms that have since gone.
  [
    /\/funding\.ya?ml$/i,
    { dialect: EMPTY_IS_ABSENT, review: exceptFor({ codes: ['unknown-key'] }, { isUnsure: true }) },
  ],
  [
    /\/\.github\/(ISSUE|DISCUSSION)_TEMPLATE\/[^/]+$/,
    {
      dialect: EMPTY_IS_ABSENT,
      review: exceptFor(
        { value: isEmpty },
        { at: /\/render$/ },
        { codes: ['unknown-key'], key: /^id$/ },
        UNKNOWN_KEYS_IGNORED,
        {
          at: /^(labels|assignees|projects|title)\b|\/(options\/\d+|placeholder|value)$/,
          isUnsure: true,
        },
      ),
    },
  ],
];

export const githubFiles: Ecosystem = {
  name: 'GitHub',
  reading({ uri }) {
    if (WORKFLOW.test(uri) || ACTION.test(uri)) return WORKFLOW_READING;
    return /\/\.(github|gitea|forgejo)\//.test(uri) ? { expandsAfterParsing: true } : undefined;
  },
  claims: ({ uri }) => RULES_BY_PATH.some((row) => row[0].test(uri)),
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
