// Recognises a Go, Jinja or ERB template by its text.
import type { TemplateLanguage } from '../../syntax/source.js';
import { hasTemplateSign } from '../template-signs.js';

/** Indentation, dashes and a key: all that can stand before a value on its line. */
const LEAD = String.raw`^[ \t]*(?:- +)*(?:[\w./"'-]+: +)?`;
const GO = new RegExp(
  LEAD +
    String.raw`\{\{(?:- |-?\s*(?:[.$(][\w.$]|\/\*|\.\s*[|}]|(?:if|range|with|define|block|template|include|toYaml|tpl|required|requiredEnv|env|default|printf|quote|index) +[^\s|}]))`,
);
const JINJA = new RegExp(LEAD + String.raw`(?:\{%[-+]?\s*[a-z]|\{#[\s-])`);
const ERB = new RegExp(LEAD + String.raw`<%[=#-]?\s`);
const BLOCK_SCALAR = /^([ \t-]*)(.*:[ \t]+)?(?:[!&]\S+ +)*[|>][-+\d]*[ \t]*(#.*)?$/;

/** Valid YAML, but as a mapping whose key is a mapping, which nobody means. */
const BARE = new RegExp(LEAD + String.raw`\{\{ *[A-Za-z_][\w.]*(?:[ |([][^\r\n]*)?\}\}`);
const ANY_SIGN = new RegExp(LEAD + String.raw`(?:\{[{%#]|<%)`, 'm');

/**
 * The template language that shows in the start of a text. Only what plain YAML cannot mean counts, so nothing in
 * quotes or block scalars.
 * @param takesBare whether `key: {{ name }}` counts too
 */
export function templateOf(head: string, takesBare = true): TemplateLanguage | undefined {
  if (!hasTemplateSign(head)) return undefined;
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
    if (ERB.test(start)) return 'erb';
    hasBare ||= BARE.test(start);
    const block = /[|>]/.test(start) ? BLOCK_SCALAR.exec(start) : null;
    blockIndent = !block ? Infinity : block[2] ? block[1]!.length : indent;
  }
  return hasBare && takesBare ? 'jinja' : undefined;
}
