// Which YAML files are Go or Jinja templates.
import type { FileIdentity } from '../workspace/files/file-types.js';
import { ANSIBLE, HOME_ASSISTANT, isNamedFor } from './tools.js';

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

/** Valid YAML, but as a mapping whose key is a mapping, which nobody means. */
const BARE = new RegExp(LEAD + String.raw`\{\{ *[A-Za-z_][\w.]*(?:[ |([][^\r\n]*)?\}\}`);
const ANY_SIGN = new RegExp(LEAD + String.raw`\{[{%#]`, 'm');

/**
 * The template language that shows in the start of a text. Only what plain YAML cannot mean counts, so nothing in
 * quotes or block scalars.
 * @param takesBare says whether `key: {{ name }}` counts too
 */
export function templateOf(head: string, takesBare = () => true): Template | undefined {
  if (!['{{', '{%', '{#'].some((opening) => head.includes(opening))) return undefined;
  const text = head.replace(/^\uFEFF/, '');
  if (!ANY_SIGN.test(text)) return undefined;
  let blockIndent = Infinity;
  let hasBare = false;
  for (const line of text.split(/[\r\n]+/)) {
    const indent = line.search(/\S/);
    if (indent < 0 || indent > blockIndent) continue;
    const start = line.slice(0, 300);
    if (GO.test(start)) return 'go';
    if (JINJA.test(start)) return 'jinja';
    hasBare ||= BARE.test(start);
    const block = /[|>]/.test(start) ? BLOCK_SCALAR.exec(start) : null;
    blockIndent = !block ? Infinity : block[2] ? block[1]!.length : indent;
  }
  return hasBare && takesBare() ? 'jinja' : undefined;
}

const PLAY_OR_TASK = /^(?:- | {2})(?:hosts|tasks|when|become|register|loop|with_items|ansible\.[\w.]+):/m;
const PIPELINE = /\/\.(github|gitea|forgejo)\/|\/(action|azure-pipelines)\.ya?ml$/i;

/**
 * Whether the file's tool parses the YAML first and expands expressions after, as Ansible does. There an unquoted
 * `{{ name }}` is a mistake that its author wants to hear of.
 */
export const expandsAfterParsing = (file: FileIdentity, head: string): boolean =>
  [ANSIBLE, HOME_ASSISTANT].some((tool) => isNamedFor(tool, file)) ||
  PIPELINE.test(file.uri) ||
  PLAY_OR_TASK.test(head) ||
  /^ *(-\s+)?value_template:/m.test(head);
