import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { FileIdentity } from '../../workspace/files/file-types.js';
import { hasRootKey } from '../root-keys.js';
import { LIBYAML } from '../lenient-yaml.js';

const PATH = /home-?assistant|\/(automations|scenes|ui-lovelace)\.yaml$/i;
const TAGS = `!env_var !include !include_dir_list !include_dir_merge_list !include_dir_merge_named !include_dir_named !input
              !secret`;

const isNamedSo = ({ uri, languageId }: FileIdentity) => /home-?assistant/.test(languageId) || PATH.test(uri);
const hasValueTemplate = (head: string) => head.includes('value_template:') && /^ *(-\s+)?value_template:/m.test(head);

/** ESPHome has the same tags. */
export const homeAssistant: Ecosystem = {
  name: 'Home Assistant',
  reading: (file) =>
    isNamedSo(file) || hasValueTemplate(file.head) ? { ...LIBYAML, expandsAfterParsing: true } : undefined,
  claims: (subject) =>
    isNamedSo(subject) ||
    hasRootKey(subject.document.root, 'homeassistant', 'default_config', 'automation', 'blueprint', 'esphome'),
  tags: TAGS.split(/\s+/),
};
