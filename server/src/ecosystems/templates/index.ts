// Which YAML files are Go or Jinja templates, whatever tool renders them.
import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { FileIdentity } from '../../workspace/files/file-types.js';
import { templateOf } from './by-content.js';

function templateByName({ uri, languageId }: FileIdentity): 'go' | 'jinja' | undefined {
  if (/\.(j2|jinja2?|sls)$|\.(j2|jinja2?)\.ya?ml$/i.test(uri) || /jinja|^(sls|salt)$/.test(languageId)) return 'jinja';
  if (/\.gotmpl$|\.gotmpl\.ya?ml$/i.test(uri) || /^helm$|helm-template|go-?te?mpl/.test(languageId)) return 'go';
  return undefined;
}

export const templates: Ecosystem = {
  name: 'Templates',
  reading(file, earlier) {
    const template = earlier.template ?? templateByName(file) ?? templateOf(file.head, !earlier.expandsAfterParsing);
    // Editors give a chart's helpers and notes the same language as its manifests.
    if (template === 'go' && /(?<!\.ya?ml)\.(tpl|txt)$/i.test(file.uri)) return { isOtherLanguage: true };
    return template && { template };
  },
};
