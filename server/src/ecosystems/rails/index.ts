import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { Reading } from '../../workspace/files/reading.js';
import { LIBYAML_TOLERATES } from '../lenient-yaml.js';

/** Captures the folder of the application, engine or gem. */
const PATH = /^(file:.*?\/)(?:config|(?:test|spec)\/fixtures)\/.*\.yml(?:\.\w+)?$/;

/** Ruby's loader takes the last of two equal keys, and keeps a merge or tag that it cannot apply as it stands. */
const RUBY: Reading = {
  yamlVersion: '1.1',
  tolerates: [...LIBYAML_TOLERATES, 'duplicate-key', 'invalid-merge', 'invalid-tag'],
};

export const rails: Ecosystem = {
  name: 'Rails',
  reading({ uri, head, files }) {
    const folder = PATH.exec(uri)?.[1];
    if (!folder) return undefined;
    const reading: Reading = head.includes('<%') ? { ...RUBY, template: 'erb' } : RUBY;
    return files.exists(`${folder}Gemfile`).then((isRuby) => (isRuby ? reading : undefined));
  },
};
