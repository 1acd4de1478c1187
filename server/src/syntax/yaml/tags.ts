// What a tag does to its value, and which values YAML's own tags take.
import type { Mistake } from '../mistake.js';
import { inQuotes, type ParseState } from '../read/parse-state.js';
import { doubleQuoteEscaped, plainScalarNode } from '../scalars.js';
import type { Span } from '../source.js';
import type { ScalarNode, ValueNode } from '../tree.js';

interface CoreTag {
  /** What it takes, for a message. */
  readonly takes: string;
  readonly kind?: ValueNode['kind'];
  /** For a scalar: all that any usual loader accepts, in either version of YAML. */
  readonly text?: RegExp;
  /** The scalar reads as it would without quotes, and not as a string. */
  readonly isTyped?: boolean;
}

const INTEGER = String.raw`0[xX][\da-fA-F_]+|0[oObB][\d_]+|\d[\d_:]*`;
const FLOAT = String.raw`${INTEGER}|(?:\d[\d_:]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[-+]?\d+)?|\.?(?:inf|infinity|nan)`;
const typed = (takes: string, text: RegExp): CoreTag => ({ takes, kind: 'scalar', text, isTyped: true });

const CORE_TAGS = new Map<string, CoreTag>([
  ['!', { takes: 'anything' }],
  ['!!merge', { takes: 'anything' }],
  ['!!str', { takes: 'text', kind: 'scalar' }],
  ['!!binary', { takes: 'text in base64', kind: 'scalar' }],
  ['!!timestamp', { takes: 'a date such as 2025-01-31', kind: 'scalar', text: /^\d{4}-\d\d?-\d\d?(?:$|[Tt\s])/ }],
  ['!!int', typed('a whole number', new RegExp(`^[-+]?(?:${INTEGER})$`))],
  ['!!float', typed('a number', new RegExp(`^[-+]?(?:${FLOAT})$`, 'i'))],
  ['!!bool', typed('true or false', /^(?:true|false|yes|no|on|off|y|n)$/i)],
  ['!!null', typed('null or nothing', /^(?:null|~|)$/i)],
  ['!!map', { takes: 'a mapping', kind: 'object' }],
  ['!!set', { takes: 'a mapping', kind: 'object' }],
  ['!!seq', { takes: 'a list', kind: 'array' }],
  ['!!omap', { takes: 'a list', kind: 'array' }],
  ['!!pairs', { takes: 'a list', kind: 'array' }],
]);

/** How far before its value a tag is looked for. */
const TAG_SEARCH = 512;

/** Whether the tool that reads this file takes no such tag. */
export const isRefusedTag = ({ options }: ParseState, tag: string): boolean =>
  options.refusesUnknownTags === true && !CORE_TAGS.has(tag);

/** @param value all of the value from the `!` on, where it is sure to be one line of text */
export function refusedTag({ options }: ParseState, value?: string): Mistake {
  const advice = options.unknownTagAdvice ?? 'Put the value in quotes.';
  const mistake: Mistake = {
    kind: 'unquoted',
    message: `"!" starts a YAML tag, which this file cannot have. ${advice}`,
  };
  if (value === undefined) return mistake;
  const text = `"${doubleQuoteEscaped(value)}"`;
  return { ...mistake, repair: { title: 'Put the value in quotes', replaces: value.length, text } };
}

/** The value as its tag makes it. One that does not fit its tag is reported, and is opaque. */
export function tagged(state: ParseState, node: ValueNode, start: number, tag: string): ValueNode {
  const core = CORE_TAGS.get(tag);
  if (core && fits(core, state, node, start)) {
    const setsType = core.kind === 'scalar' || tag === '!';
    return node.kind === 'scalar' && setsType ? retyped(state, node, start, tag) : node;
  }
  if (core) {
    const message = `The tag ${inQuotes(tag)} needs ${core.takes}. Change the value, or remove the tag.`;
    state.addProblem({ code: 'invalid-tag', message, ...spanOfTag(state, tag, start) });
  } else if (isRefusedTag(state, tag)) {
    const span = spanOfTag(state, tag, start);
    state.report(refusedTag(state), span.start, span.end);
  }
  return { kind: 'opaque', reason: 'tag', length: node.length, tag, argument: node };
}

function fits({ kind, text }: CoreTag, state: ParseState, node: ValueNode, start: number): boolean {
  if (!kind || node.kind === 'opaque') return true;
  // Most loaders take nothing at all for an empty collection.
  if (node.kind !== kind) return node.length === 0;
  return !text || text.test(textOf(state, node as ScalarNode, start).trim());
}

const textOf = (state: ParseState, { value, length }: ScalarNode, start: number): string =>
  typeof value === 'string' ? value : state.slice(start, start + length);

function retyped(state: ParseState, node: ScalarNode, start: number, tag: string): ScalarNode {
  const { length, style } = node;
  const text = textOf(state, node, start);
  if (!CORE_TAGS.get(tag)!.isTyped) return { kind: 'scalar', length, value: text, style };
  const read = plainScalarNode(text.trim(), length, tag === '!!bool' ? '1.1' : state.version);
  if (typeof read.value === 'string') return node;
  return tag === '!!float' && Number.isInteger(read.value) ? { ...read, style, float: true } : { ...read, style };
}

/** A tag that is written in another form, such as `!<...>`, gives the character before its value. */
function spanOfTag({ text }: ParseState, tag: string, valueStart: number): Span {
  const from = Math.max(0, valueStart - TAG_SEARCH);
  const before = text.slice(from, valueStart).trimEnd();
  const found = before.lastIndexOf(tag);
  const [start, length] = found < 0 ? [before.length - 1, 1] : [found, tag.length];
  return { start: from + start, end: from + start + length };
}
