// What is checked in workflows and actions beyond their schemas. Gitea's and Forgejo's have other contexts and forms.
import type { Ecosystem } from '../../workspace/ecosystem.js';
import { hasRootKey } from '../root-keys.js';

const WORKFLOW = /\/\.github\/workflows\/[^/]+\.ya?ml$/;
const ACTION = /\/action\.ya?ml$/;

const WORKFLOW_OVERLAY = 'schemawise://bundled/github-workflow-overlay.json';
const ACTION_OVERLAY = 'schemawise://bundled/github-action-overlay.json';

const isWorkflow = (uri: string, languageId: string) =>
  WORKFLOW.test(uri) || (languageId === 'github-actions-workflow' && !ACTION.test(uri));

export const github: Ecosystem = {
  name: 'GitHub Actions',
  claims: ({ uri, languageId, document }) =>
    isWorkflow(uri, languageId) ||
    (ACTION.test(uri) && !/\/\.(gitea|forgejo)\//.test(uri) && hasRootKey(document.root, 'runs')),
  async load() {
    const { WORKFLOW_RULES, ACTION_RULES } = await import('./rules.js');
    const workflow = { ...WORKFLOW_RULES, overlays: [WORKFLOW_OVERLAY] };
    const action = { ...ACTION_RULES, overlays: [ACTION_OVERLAY] };
    return { rulesFor: ({ uri, languageId }) => (isWorkflow(uri, languageId) ? workflow : action) };
  },
  schemas: {
    [WORKFLOW_OVERLAY]: async () => (await import('./overlays.js')).WORKFLOW_OVERLAY,
    [ACTION_OVERLAY]: async () => (await import('./overlays.js')).ACTION_OVERLAY,
  },
};
