// What is checked in workflows and actions beyond their schemas. Gitea's and Forgejo's have other contexts and forms.
import type { Ecosystem } from '../../workspace/ecosystem.js';
import { hasRootKey } from '../root-keys.js';
import { SCHEMA_URIS } from './schema-uris.js';

const WORKFLOW = /\/\.github\/workflows\/[^/]+\.ya?ml$/;
const ACTION = /\/action\.ya?ml$/;

const isWorkflow = (uri: string, languageId: string) =>
  WORKFLOW.test(uri) || (languageId === 'github-actions-workflow' && !ACTION.test(uri));

export const github: Ecosystem = {
  name: 'GitHub Actions',
  claims: ({ uri, languageId, document }) =>
    isWorkflow(uri, languageId) ||
    (ACTION.test(uri) && !/\/\.(gitea|forgejo)\//.test(uri) && hasRootKey(document.root, 'runs')),
  async load() {
    const { WORKFLOW_RULES, ACTION_RULES } = await import('./rules.js');
    return { rulesFor: ({ uri, languageId }) => (isWorkflow(uri, languageId) ? WORKFLOW_RULES : ACTION_RULES) };
  },
  schemas: {
    [SCHEMA_URIS.workflowOverlay]: async () => (await import('./overlays.js')).WORKFLOW_OVERLAY,
    [SCHEMA_URIS.actionOverlay]: async () => (await import('./overlays.js')).ACTION_OVERLAY,
    [SCHEMA_URIS.workflowNames]: async () => (await import('./name-schemas.js')).WORKFLOW_NAME_SCHEMA,
    [SCHEMA_URIS.actionNames]: async () => (await import('./name-schemas.js')).ACTION_NAME_SCHEMA,
  },
};
