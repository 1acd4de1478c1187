import type { Ecosystem } from '../../workspace/ecosystem.js';
import { hasRootKey } from '../root-keys.js';

const PATH = /\.gitlab-ci\.ya?ml$|\/\.gitlab(-ci)?\//i;

const OVERLAY_URI = 'schemawise://bundled/gitlab-ci-overlay.json';

export const gitlab: Ecosystem = {
  name: 'GitLab CI',
  claims: ({ uri, languageId, document }) =>
    languageId.includes('gitlab') || PATH.test(uri) || hasRootKey(document.root, 'stages'),
  load: async () => (await import('./rules.js')).loadGitLab(OVERLAY_URI),
  tags: ['!reference'],
  schemas: { [OVERLAY_URI]: async () => (await import('./overlay.js')).OVERLAY },
};
