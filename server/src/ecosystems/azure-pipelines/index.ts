import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { FileIdentity } from '../../workspace/files/file-types.js';
import type { Reading } from '../../workspace/files/reading.js';
import { LIBYAML } from '../lenient-yaml.js';

const PATH =
  /\/(\.?azure-?pipelines?[^/]*|\.vsts-?(ci|pipelines)[^/]*|\.(azure-?)?pipelines\/.*|azure-pipelines\/.*)\.ya?ml$/i;
const SCHEMA = /azure-pipelines|\/service-schema\.json|\/distributedtask\/yamlschema/;
/** No other tool has an expression as a key. Its templates may have any name. */
const DIRECTIVE = /^[ \t-]*\$\{\{ *(if|each|else|elseif|insert)\b.*\}\} *:/m;

/** Template expressions, macros and runtime expressions. */
const READING: Reading = {
  ...LIBYAML,
  expandsAfterParsing: true,
  placeholders: /\$\{\{.*?\}\}|\$\([\w.-]+\)|\$\[.*\]/,
};

const isNamedSo = ({ uri, languageId }: FileIdentity) => languageId === 'azure-pipelines' || PATH.test(uri);

export const azurePipelines: Ecosystem = {
  name: 'Azure Pipelines',
  reading: (file) =>
    isNamedSo(file) || (file.head.includes('}}:') && DIRECTIVE.test(file.head)) ? READING : undefined,
  claims: (subject) => isNamedSo(subject) || subject.locations.some((location) => SCHEMA.test(location)),
  async load() {
    const { AZURE_RULES } = await import('./rules.js');
    return { rulesFor: (_subject, choice) => (choice?.uris.length ? AZURE_RULES : undefined) };
  },
};
