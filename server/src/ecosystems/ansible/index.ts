import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { FileIdentity } from '../../workspace/files/file-types.js';

const PATH = /\/(ansible|playbooks|roles|group_vars|host_vars)\/|\/(playbook|site|inventory)\.ya?ml$/i;
const PLAY_OR_TASK = /^(?:- | {2})(?:hosts|tasks|when|become|register|loop|with_items|ansible\.[\w.]+):/m;

const isNamedSo = ({ uri, languageId }: FileIdentity) => languageId.includes('ansible') || PATH.test(uri);

export const ansible: Ecosystem = {
  name: 'Ansible',
  reading: (file) =>
    isNamedSo(file) || (file.head.includes('{{') && PLAY_OR_TASK.test(file.head))
      ? { expandsAfterParsing: true }
      : undefined,
  claims: isNamedSo,
  tags: ['!unsafe', '!vault'],
};
