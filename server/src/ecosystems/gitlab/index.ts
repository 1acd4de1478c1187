import type { Ecosystem } from '../../workspace/ecosystem.js';
import { hasRootKey } from '../root-keys.js';

const PATH = /\.gitlab-ci\.ya?ml$|\/\.gitlab(-ci)?\//i;

const NAME_SCHEMA = 'schemawise://bundled/gitlab-ci-names.json';

export const gitlab: Ecosystem = {
  name: 'GitLab CI',
  claims: ({ uri, languageId, document }) =>
    languageId.includes('gitlab') || PATH.test(uri) || hasRootKey(document.root, 'stages'),
  load: async () => (await import('./rules.js')).loadGitLab(NAME_SCHEMA),
  tags: ['!reference'],
  schemas: { [NAME_SCHEMA]: async () => (await import('./name-schema.js')).NAME_SCHEMA },
};
