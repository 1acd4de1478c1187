import type { Ecosystem } from '../../workspace/ecosystem.js';
import { hasRootKey } from '../root-keys.js';

const PATH = /\.gitlab-ci\.ya?ml$|\/\.gitlab(-ci)?\//i;

export const gitlab: Ecosystem = {
  name: 'GitLab CI',
  claims: ({ uri, languageId, document }) =>
    languageId.includes('gitlab') || PATH.test(uri) || hasRootKey(document.root, 'stages'),
  tags: ['!reference'],
};
