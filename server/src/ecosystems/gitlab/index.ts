import type { DocumentInFile, Ecosystem } from '../../workspace/ecosystem.js';
import type { FileIdentity } from '../../workspace/files/file-types.js';
import { LIBYAML } from '../lenient-yaml.js';
import { hasRootKey } from '../root-keys.js';
import { membersAt } from '../tree-paths.js';

const PATH = /\.gitlab-ci\.ya?ml$|\/\.gitlab(-ci)?\//i;

const NAME_SCHEMA = 'schemawise://bundled/gitlab-ci-names.json';

const KEYS_SEARCHED = 10;

const isNamedSo = ({ uri, languageId }: FileIdentity) => languageId.includes('gitlab') || PATH.test(uri);

/** A file that a pipeline includes may have any name. */
const hasJob = ({ uri, document }: DocumentInFile): boolean =>
  /\.ya?ml$/.test(uri) &&
  membersAt(document.root)
    .slice(0, KEYS_SEARCHED)
    .some(({ value }) => hasRootKey(value, 'script', 'stage', 'extends'));

export const gitlab: Ecosystem = {
  name: 'GitLab CI',
  reading: (file) => (isNamedSo(file) ? LIBYAML : undefined),
  claims: (subject) => isNamedSo(subject) || hasRootKey(subject.document.root, 'stages') || hasJob(subject),
  load: async (services) => (await import('./rules.js')).loadGitLab(NAME_SCHEMA, services),
  tags: ['!reference'],
  schemas: { [NAME_SCHEMA]: async () => (await import('./name-schema.js')).NAME_SCHEMA },
};
