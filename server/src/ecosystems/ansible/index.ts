import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { FileIdentity } from '../../workspace/files/file-types.js';
import type { Reading } from '../../workspace/files/reading.js';
import type { ToolRules } from '../../workspace/tool-rules.js';
import { LOOSE_TYPES } from '../loose-types.js';
import { exceptFor, isScalar } from '../schema-exceptions.js';
import { LIBYAML_TOLERATES } from '../lenient-yaml.js';
import { hasTemplateSign } from '../template-signs.js';

const PATH =
  /\/(ansible|playbooks|roles|group_vars|host_vars|molecule)\/|\/(playbook|site|inventory|galaxy|requirements|(meta|tasks|handlers|vars|defaults)\/main)\.ya?ml$/i;
const PLAY_OR_TASK = /^(?:- | {2})(?:hosts|tasks|when|become|register|loop|with_items|ansible\.[\w.]+):/m;
/** A play or a task is an item of a list at the top. */
const startsWithList = (head: string) => /^(?!---|#)\S.?/m.exec(head)?.[0] === '- ';

/** Ansible warns of a repeated key, and takes the last. */
const READING: Reading = {
  yamlVersion: '1.1',
  expandsAfterParsing: true,
  tolerates: [...LIBYAML_TOLERATES, 'duplicate-key'],
};

/** The catalog's schemas are ansible-lint's, which also hold advice. Ansible itself refuses a wrong keyword or shape. */
const RULES: ToolRules = {
  dialect: LOOSE_TYPES,
  review: exceptFor(
    { at: /^(?!\d+(\/|$))/, isUnsure: true },
    { at: /\/(vars|environment|module_defaults|args)(\/|$)/, isUnsure: true },
    {
      codes: ['wrong-type'],
      value: isScalar,
      at: /\/(roles|tags|notify|listen|vars_files|loop|\w*when|until)(\/\d+)?$/,
      isUnsure: true,
    },
    { at: /\/with_\w+$/, isUnsure: true },
    { codes: ['missing-key', 'not-allowed', 'invalid-key', 'no-match', 'ambiguous-match'], isUnsure: true },
  ),
};

/** Galaxy passes over what it does not know. */
const REQUIREMENTS: ToolRules = { dialect: LOOSE_TYPES, review: exceptFor({ isUnsure: true }) };

const isNamedSo = ({ uri, languageId }: FileIdentity) => languageId.includes('ansible') || PATH.test(uri);

export const ansible: Ecosystem = {
  name: 'Ansible',
  reading(file) {
    const { head, syntax } = file;
    if (syntax !== 'yaml') return undefined;
    if (isNamedSo(file) || (startsWithList(head) && PLAY_OR_TASK.test(head))) return READING;
    return hasTemplateSign(head) && PLAY_OR_TASK.test(head) ? { expandsAfterParsing: true } : undefined;
  },
  claims: (subject) => isNamedSo(subject) || /\/(tasks|handlers|vars|meta)\/[^/]+$/.test(subject.uri),
  load: () => ({
    rulesFor({ uri }, choice) {
      if (!choice?.uris.some((each) => /^http.*ansible/.test(each))) return undefined;
      return /requirements\.ya?ml$/.test(uri) ? REQUIREMENTS : RULES;
    },
  }),
  tags: ['!unsafe', '!vault'],
};
