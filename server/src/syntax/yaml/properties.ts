// A value's anchor and tag.
import type { ParseState } from '../read/parse-state.js';
import { codeAt, isWhite, skipBlanks } from '../text.js';
import type { ValueNode } from '../tree.js';
import { NAMELESS_ANCHOR } from './mistakes.js';
import { nameEnd } from './scan.js';
import { tagged } from './tags.js';

export interface Properties {
  anchor?: { readonly name: string; readonly start: number };
  /** With `!!` for YAML's own tags. */
  tag?: string;
  /** Where the last of them ends. */
  end: number;
}

const AMPERSAND = 0x26;
const EXCLAMATION_MARK = 0x21;
const USUAL_TAG = /^!(?:!?[\w.:/-]+)?$/;

export const startsProperty = (code: number): boolean => code === AMPERSAND || code === EXCLAMATION_MARK;

/** The anchor and tag that start here on one line, or undefined where they are not of the usual form. */
export function readProperties(state: ParseState, at: number): Properties | undefined {
  const { text } = state;
  const properties: Properties = { end: at };
  for (; startsProperty(codeAt(text, at)); at = skipBlanks(text, properties.end)) {
    const end = (properties.end = nameEnd(text, at));
    if (!isWhite(codeAt(text, end))) return undefined;
    if (text.charCodeAt(at) === AMPERSAND) {
      if (properties.anchor) return undefined;
      if (end === at + 1) state.report(NAMELESS_ANCHOR, at, end);
      else properties.anchor = { name: state.slice(at + 1, end), start: at };
    } else {
      if (properties.tag) return undefined;
      properties.tag = state.slice(at, end);
      if (!USUAL_TAG.test(properties.tag)) return undefined;
    }
  }
  return properties;
}

export function withProperties(
  state: ParseState,
  node: ValueNode,
  start: number,
  { anchor, tag }: Properties,
): ValueNode {
  const value = tag ? tagged(state, node, start, tag) : node;
  return anchor ? { ...value, anchor: { name: anchor.name, offset: anchor.start - start } } : value;
}
