// Which YAML files are Go or Jinja templates.
import type { FileIdentity } from '../sources/languages.js';

type Template = 'go' | 'jinja';

export function templateByName({ uri, languageId }: FileIdentity): Template | undefined {
  if (/\.(j2|jinja2?|sls)$|\.(j2|jinja2?)\.ya?ml$/i.test(uri) || /jinja|^(sls|salt)$/.test(languageId)) return 'jinja';
  if (/\.gotmpl$|\.gotmpl\.ya?ml$/i.test(uri) || /^helm$|helm-template|go-?te?mpl/.test(languageId)) return 'go';
  return undefined;
}

/** Indentation, dashes and a key: all that can stand before a value on its line. */
const LEAD = String.raw`^[ \t]*(?:- +)*(?:[\w./"'-]+: +)?`;
const GO = new RegExp(
  LEAD +
    String.raw`\{\{(?:- |-?\s*(?:[.$(][\w.$]|\/\*|\.\s*[|}]|(?:if|range|with|define|block|template|include|toYaml|tpl|required|requiredEnv|env|default|printf|quote|index) +[^\s|}]))`,
);
const JINJA = new RegExp(LEAD + String.raw`(?:\{%[-+]?\s*[a-z]|\{#[\s-])`);
const BLOCK_SCALAR = /^([ \t-]*)(.*:[ \t]+)?(?:[!&]\S+ +)*[|>][-+\d]*[ \t]*(#.*)?$/;

/**
 * The template language that shows in the start of a text. Only what plain YAML cannot mean counts: nothing in quotes
 * or block scalars, and no bare `{{ name }}`, which in Ansible is a mistake that its author wants to hear of.
 */
export function templateOf(head: string): Template | undefined {
  if (!/[ \r\n]\{[{%#]|^\uFEFF?\{[{%#]/.test(head)) return undefined;
  let blockIndent = Infinity;
  for (const line of head.replace(/^\uFEFF/, '').split(/[\r\n]+/)) {
    const indent = line.search(/\S/);
    if (indent < 0 || indent > blockIndent) continue;
    if (GO.test(line)) return 'go';
    if (JINJA.test(line)) return 'jinja';
    const block = /[|>]/.test(line) ? BLOCK_SCALAR.exec(line.slice(0, 300)) : null;
    blockIndent = !block ? Infinity : block[2] ? block[1]!.length : indent;
  }
  return undefined;
}
