// Hints and fixes for a value that parses as another type than its author meant, such as an unquoted `1.10`.
import type { Expectation } from '../../schema/explain/fault.js';
import { matches } from '../../schema/evaluate/evaluate.js';
import { keyNode } from '../../schema/evaluate/keywords/objects.js';
import type { Place } from '../../syntax/place.js';
import { plainScalarNode } from '../../syntax/scalars.js';
import { resolve, type ArrayNode, type ResolvedNode, type ScalarNode, type ValueNode } from '../../syntax/tree.js';
import type { FixIntent } from '../../workspace/problem.js';
import type { RangeLocator } from './range-locator.js';
import { shorten, showNode } from './message-text.js';

export interface Hint {
  /** Whole sentences. */
  readonly text: string;
  readonly remedy?: FixIntent;
}

/** @param place the value; for an alias, the anchored value */
export function hintFor(
  place: Place<ValueNode>,
  expectations: readonly Expectation[],
  locator: RangeLocator,
): Hint | undefined {
  const { node } = place;
  const fits = (other: ResolvedNode) =>
    expectations.some(
      (expected) =>
        (expected.kind === 'type' || expected.kind === 'values') && matches(expected.schema, other, locator.run),
    );
  if (node.kind === 'scalar' && node.style === 'empty') {
    const comment = /^[ \t]+(#[^\s#]\S*)/.exec(locator.text.slice(place.end, place.end + 100))?.[1];
    if (!comment || !fits(keyNode(comment))) return undefined;
    return {
      text: `Without quotes, ${shorten(comment)} is a comment. Put it in quotes.`,
      remedy: { kind: 'quote', place },
    };
  }
  const hint =
    node.kind !== 'scalar'
      ? collectionHint(place, locator, fits)
      : typeof node.value === 'string'
        ? stringHint(place, node, node.value, fits)
        : quoteHint(place, node, locator.textOf(place), fits);
  const isItem =
    node.kind === 'object' || (node.kind === 'scalar' && node.value !== null && !/^\[/.test(`${node.value}`));
  if (hint || !isItem || !fits(listOf(node))) return hint;
  return { text: 'Make it a list of one item.', remedy: { kind: 'wrap-in-list', place } };
}

type AcceptsNode = (node: ResolvedNode) => boolean;

function quoteHint(place: Place<ValueNode>, node: ScalarNode, written: string, fits: AcceptsNode): Hint | undefined {
  const whole = node.float && node.exact === undefined ? { ...node, float: false } : undefined;
  if (whole && fits(whole)) {
    return { text: `Write ${showNode(whole)}.`, remedy: { kind: 'replace-value', place, value: whole.value } };
  }
  if (node.value === null || !fits(keyNode(written))) return undefined;
  const remedy = { kind: 'quote', place } as const;
  if (written === showNode(node)) return { text: 'Put it in quotes to make it a string.', remedy };
  const rules = place.document.yamlVersion === '1.1' ? ' in YAML 1.1' : '';
  return {
    text: `Without quotes, ${shorten(written)} is read as ${showNode(node)}${rules}. Put it in quotes.`,
    remedy,
  };
}

function stringHint(place: Place<ValueNode>, { style }: ScalarNode, text: string, fits: AcceptsNode): Hint | undefined {
  if (!text || style === 'block') return undefined;
  const inYaml11 = plainScalarNode(text, text.length, '1.1');
  const inYaml12 = plainScalarNode(text, text.length, '1.2');
  const meant = typeof inYaml12.value === 'string' ? inYaml11 : inYaml12;
  if (typeof meant.value === 'string' || !fits(meant)) return undefined;
  const spelling = showNode(meant);
  if (style !== 'plain' && spelling === text) return { text: 'Remove the quotes.', remedy: { kind: 'unquote', place } };
  if (meant.exact !== undefined || (typeof meant.value === 'number' && !Number.isFinite(meant.value))) return undefined;
  const isVersionToBlame = style === 'plain' && meant === inYaml11 && place.document.yamlVersion === '1.2';
  const cause = isVersionToBlame ? `In YAML 1.2, ${shorten(text)} is a string. ` : '';
  return { text: `${cause}Write ${spelling}.`, remedy: { kind: 'replace-value', place, value: meant.value } };
}

/** A line of text with a colon in it, such as a shell command, reads as a key and its value. */
function collectionHint(place: Place<ValueNode>, locator: RangeLocator, fits: AcceptsNode): Hint | undefined {
  const { node } = place;
  const only = node.kind === 'array' && node.children.length === 1 ? resolve(node.children[0]!) : undefined;
  if (only && only.kind !== 'opaque' && fits(only)) return { text: 'Write its one item without the list around it.' };
  if (node.kind !== 'object' || node.flow || node.children.length !== 1 || !/\s/.test(node.children[0]!.name)) return;
  const written = locator.textOf(place);
  if (/[\r\n]/.test(written) || !fits(keyNode(written))) return undefined;
  return { text: 'The colon makes this a key and its value. Put it in quotes.', remedy: { kind: 'quote', place } };
}

function listOf(item: ValueNode): ArrayNode {
  return {
    kind: 'array',
    children: [item],
    offsets: [0],
    length: 0,
    flow: true,
    hasAnchorOrAlias: false,
    partial: false,
  };
}
