// Marks what a template's tags leave unknown in a tree that was read with them masked.
import { firstFrom, firstIndex } from '../binary-search.js';
import type { Placed } from '../read/parse-result.js';
import type { ParseState } from '../read/parse-state.js';
import type { Span } from '../source.js';
import { isWhite, lineEnd } from '../text.js';
import type { CollectionNode, Node, OpaqueNode, PropertyNode, ValueNode } from '../tree.js';
import type { Mask, Template } from './template.js';

/** The first mask that overlaps the span. */
export function maskIn({ masks }: Template, start: number, end: number): Mask | undefined {
  const mask = masks[firstIndex(masks.length, (index) => masks[index]!.end > start)];
  return mask && mask.start < end ? mask : undefined;
}

/** Where the next content starts, after white space, gaps and comments. */
export function nextContent(text: string, at: number): number {
  for (; at < text.length; at++) {
    if (text[at] === '#') at = lineEnd(text, at);
    else if (!isWhite(text.charCodeAt(at))) break;
  }
  return Math.min(at, text.length);
}

function unknown({ length, anchor }: ValueNode): OpaqueNode {
  return anchor
    ? { kind: 'opaque', reason: 'template', length, anchor }
    : { kind: 'opaque', reason: 'template', length };
}

class UnknownMarker {
  constructor(private readonly template: Template) {}

  /** @param floor where the text that belongs to the value starts: after its key, or after the entry before it */
  value(node: ValueNode, start: number, floor: number): ValueNode {
    const { template } = this;
    const end = start + node.length;
    if (node.kind === 'alias') return maskIn(template, start, end) ? unknown(node) : node;
    if (node.kind === 'opaque' && node.argument) {
      const argument = this.value(node.argument, start, floor);
      return argument === node.argument ? node : { ...node, argument };
    }
    if (node.kind === 'object' || node.kind === 'array') {
      const [from, to] = node.flow ? [start, end] : [floor, nextContent(template.text, end)];
      return maskIn(template, from, to) ? this.collection(node, start, from, to) : node;
    }
    const isOpenEnded = node.length === 0 || (node.kind === 'scalar' && node.style === 'block');
    // A tag that ends a line is a gap, even where it goes on with the scalar right before it.
    return maskIn(template, floor, isOpenEnded ? nextContent(template.text, end) : end + 1) ? unknown(node) : node;
  }

  private collection(node: CollectionNode, start: number, from: number, to: number): CollectionNode {
    const { template } = this;
    let floor = from;
    let { partial } = node;
    const children = node.children.map((child: Node, index) => {
      const at = start + node.offsets[index]!;
      partial ||= maskIn(template, floor, at) !== undefined;
      floor = at + child.length;
      return child.kind === 'property' ? this.property(child, at) : this.value(child, at, at);
    });
    partial ||= maskIn(template, floor, to) !== undefined;
    if (node.kind === 'array') return { ...node, children: children as ValueNode[], partial };
    const properties = children as PropertyNode[];
    return { ...node, children: properties, partial, regular: properties.every(({ role }) => role === 'member') };
  }

  private property(node: PropertyNode, start: number): PropertyNode {
    const keyEnd = start + node.key.length;
    const value = this.value(node.value, start + node.valueOffset, keyEnd);
    if (maskIn(this.template, start, keyEnd))
      return { ...node, name: '', role: 'unknown', key: unknown(node.key), value };
    return value === node.value ? node : { ...node, value };
  }
}

export function markUnknown(
  template: Template,
  state: ParseState,
  root: Placed | undefined,
  document: Span,
): Placed | undefined {
  const { masks } = template;
  for (let index = firstFrom(masks, document.start); (masks[index]?.start ?? Infinity) < document.end; index++) {
    state.markForReparse(masks[index]!.start);
  }
  if (!root) return undefined;
  return { node: new UnknownMarker(template).value(root.node, root.start, document.start), start: root.start };
}
