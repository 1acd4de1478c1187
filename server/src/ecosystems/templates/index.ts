// Which files are templates, whatever tool renders them.
import type { TemplateLanguage } from '../../syntax/source.js';
import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { FileIdentity } from '../../workspace/files/file-types.js';
import type { Reading } from '../../workspace/files/reading.js';
import { hasTemplateSign } from '../template-signs.js';
import { templateOf } from './by-content.js';

/** A control line of Terraform's `templatefile`. */
const TERRAFORM = /^[ \t]*%\{~? *(if|for) /m;
/** Jekyll and Eleventy render a file that starts with front matter. */
const FRONT_MATTER = /^---\r?\n/;
/** A string, perhaps cut off, or else a template's tag. */
const STRING_OR_TAG = /"(?:[^"\\\r\n]|\\.)*"?|(\{%[-+]? *[a-z]+\b.*?%\}|\{\{-? *[.$\w].*?\}\}|<%[=-]? )/g;

const OTHER_LANGUAGE: Reading = { isOtherLanguage: true };

function templateByName({ uri, languageId }: FileIdentity): TemplateLanguage | undefined {
  if (/\.(j2|jinja2?|sls)$|\.(j2|jinja2?)\.ya?ml$/i.test(uri) || /jinja|^(sls|salt)$/.test(languageId)) return 'jinja';
  if (/\.gotmpl$|\.gotmpl\.ya?ml$/i.test(uri) || /^helm$|helm-template|go-?te?mpl/.test(languageId)) return 'go';
  if (/\.erb$/i.test(uri) || /\berb\b|eruby/.test(languageId)) return 'erb';
  // Cookiecutter and Copier render all that is in a folder whose name is an expression.
  return /%7B%7B[^/]*\//.test(uri) ? 'jinja' : undefined;
}

/** Only YAML can be read around a template's tags, so a template of JSON is left alone. */
function isJsonTemplate(head: string): boolean {
  if (!hasTemplateSign(head)) return false;
  return FRONT_MATTER.test(head) || [...head.matchAll(STRING_OR_TAG)].some(([, tag]) => tag);
}

export const templates: Ecosystem = {
  name: 'Templates',
  reading(file, earlier) {
    const { head, syntax, uri } = file;
    if (earlier.syntax) return undefined;
    if (syntax !== 'yaml')
      return syntax === 'json' && earlier.template !== 'none' && isJsonTemplate(head) ? OTHER_LANGUAGE : undefined;
    if (!earlier.template && head.includes('%{') && TERRAFORM.test(head)) return OTHER_LANGUAGE;
    const template = earlier.template ?? templateByName(file) ?? templateOf(head, !earlier.expandsAfterParsing);
    // Editors give a chart's helpers and notes the same language as its manifests.
    if (template === 'go' && /(?<!\.ya?ml)\.(tpl|txt)$/i.test(uri)) return OTHER_LANGUAGE;
    return template && { template };
  },
};
