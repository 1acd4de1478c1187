// Builds the tree of a flawless JSON text. `JSON.parse` judges and decodes the text, so only places are left to find.
import { LIMITS } from '../../base/limits.js';
import { flawlessArray, flawlessObject, member } from '../read/flawless.js';
import type { Placed } from '../read/parse-result.js';
import { numberNode } from '../scalars.js';
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COMMA,
  DOUBLE_QUOTE,
  isOpener,
  OPEN_BRACE,
  skip,
  SPACE,
} from '../text.js';
import type { PropertyNode, ScalarNode, ScalarValue, ValueNode } from '../tree.js';

const NUMBER = /-?\d[-+.\deE]*/y;

/** Undefined for a text that is not strict JSON, repeats a key, or has keys that JavaScript may put in another order. */
export function readJsonQuickly(text: string): Placed | undefined {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  const start = skipWhite(text, 0);
  const node = nodeAt(text, start, value, 1);
  return node && { node, start };
}

/** A repeated key puts `value` out of step with the text. So the text leads the way, and its object has a key too many. */
function nodeAt(text: string, start: number, value: unknown, depth: number): ValueNode | undefined {
  const code = text.charCodeAt(start);
  if (code === DOUBLE_QUOTE) return stringAt(text, start, value as string);
  if (isOpener(code)) {
    if (depth > LIMITS.nestingDepth || !value) return undefined;
    return code === OPEN_BRACE
      ? objectAt(text, start, value as Record<string, unknown>, depth)
      : arrayAt(text, start, value as unknown[], depth);
  }
  const end = skip(NUMBER, text, start);
  if (end > start) return numberNode(text.slice(start, end), end - start);
  return { kind: 'scalar', length: text[start] === 'f' ? 5 : 4, value: value as ScalarValue, style: 'plain' };
}

function objectAt(text: string, start: number, object: Record<string, unknown>, depth: number): ValueNode | undefined {
  const names = Object.keys(object);
  // Whole numbers come first, wherever they stood.
  if (names.length > 1 && /^\d/.test(names[0]!)) return undefined;
  const children = new Array<PropertyNode>(names.length);
  const offsets = new Array<number>(names.length);
  let at = start + 1;
  for (let index = 0; index < names.length; index++) {
    if (index > 0 && text.charCodeAt(at++) !== COMMA) return undefined;
    const name = names[index]!;
    const keyStart = skipWhite(text, at);
    if (text.charCodeAt(keyStart) !== DOUBLE_QUOTE) return undefined;
    const key = stringAt(text, keyStart, name);
    const valueStart = skipWhite(text, skipWhite(text, keyStart + key.length) + 1);
    const value = nodeAt(text, valueStart, object[name], depth + 1);
    if (!value) return undefined;
    children[index] = member(name, key, value, valueStart - keyStart);
    offsets[index] = keyStart - start;
    at = skipWhite(text, valueStart + value.length);
  }
  at = skipWhite(text, at);
  return text.charCodeAt(at) === CLOSE_BRACE ? flawlessObject(children, offsets, at + 1 - start, true) : undefined;
}

function arrayAt(text: string, start: number, items: readonly unknown[], depth: number): ValueNode | undefined {
  const children: ValueNode[] = [];
  const offsets: number[] = [];
  let at = skipWhite(text, start + 1);
  while (text.charCodeAt(at) !== CLOSE_BRACKET) {
    const item = nodeAt(text, at, items[children.length], depth + 1);
    if (!item) return undefined;
    children.push(item);
    offsets.push(at - start);
    at = skipWhite(text, at + item.length);
    if (text.charCodeAt(at) === COMMA) at = skipWhite(text, at + 1);
  }
  return flawlessArray(children, offsets, at + 1 - start, true);
}

function stringAt(text: string, start: number, value: string): ScalarNode {
  for (let quote = start; ;) {
    quote = text.indexOf('"', quote + 1);
    let backslashes = 0;
    while (text.charCodeAt(quote - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return { kind: 'scalar', length: quote + 1 - start, value, style: 'double' };
  }
}

function skipWhite(text: string, at: number): number {
  while (text.charCodeAt(at) <= SPACE) at++;
  return at;
}
