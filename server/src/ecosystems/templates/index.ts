// Which files are templates, whatever tool renders them.
import type { TemplateLanguage } from '../../syntax/source.js';
import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { FileIdentity } from '../../workspace/files/file-types.js';
import type { Reading } from '../../workspace/files/reading.js';
import { templateOf } from './by-content.js';

/** A control line of Terraform's `templatefile`. */
const TERRAFORM = /^[ \t]*%\{~? *(if|for) /m;
/** Jekyll and Eleventy render a file that starts with front matter. */
const FRONT_MATTER = /^---\r?\n/;
/** A tag after an opening bracket or a comma, and not in a string. */
const TAG_IN_JSON =
  /^[^"\r\n]*(?:"[^"\r\n]*"[^"\r\n]*)*?(?:\{%[-+]? *[a-z]+\b.*%\}|\{\{-? *[.$\w][^"\r\n]*(?:"[^"\r\n]*"[^"\r\n]*)*\}\}|<%[=-]? )/m;
const LONGEST_LINE = 500;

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
  if (FRONT_MATTER.test(head)) return /\{[{%]/.test(head);
  if (!head.includes('{{') && !head.includes('%')) return false;
  return head
    .split('\n')
    .some((line) => line.length < LONGEST_LINE && /\{[{%]|<%/.test(line) && TAG_IN_JSON.test(line.replace(/\\./g, '')));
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
