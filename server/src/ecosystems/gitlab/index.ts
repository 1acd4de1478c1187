import type { Ecosystem } from '../../workspace/ecosystem.js';
import { hasRootKey } from '../root-keys.js';
import type { FileIdentity } from '../../workspace/files/file-types.js';
import { LIBYAML } from '../lenient-yaml.js';

const PATH = /\.gitlab-ci\.ya?ml$|\/\.gitlab(-ci)?\//i;

const NAME_SCHEMA = 'schemawise://bundled/gitlab-ci-names.json';

const isNamedSo = ({ uri, languageId }: FileIdentity) => languageId.includes('gitlab') || PATH.test(uri);

export const gitlab: Ecosystem = {
  name: 'GitLab CI',
  reading: (file) => (isNamedSo(file) ? LIBYAML : undefined),
  claims: (subject) => isNamedSo(subject) || hasRootKey(subject.document.root, 'stages'),
  load: async () => (await import('./rules.js')).loadGitLab(NAME_SCHEMA),
  tags: ['!reference'],
  schemas: { [NAME_SCHEMA]: async () => (await import('./name-schema.js')).NAME_SCHEMA },
};
