// Maps a finding, which has only a path, to the range to underline.
import type { NodePath } from '../../schema/explain/findings.js';
import type { AtMember } from '../../schema/evaluate/outcome.js';
import type { Run } from '../../schema/evaluate/run.js';
import { childPlace, isKind, keyPlace, memberPlace, stepInto, valuePlace, type Place } from '../../syntax/place.js';
import type { Span } from '../../syntax/source.js';
import { isBreak } from '../../syntax/text.js';
import type { PropertyNode, ValueNode } from '../../syntax/tree.js';
import { quote } from './message-text.js';

/** A longer collection is underlined only at its key or bracket, even if it is on one line. */
const MAX_UNDERLINE_LENGTH = 200;

/** How many listed values may be compared in the search for suggestions, for one document. */
const MAX_COMPARISONS = 60_000;

/** Locates the findings under one root value. */
export class RangeLocator {
  private readonly places = new Map<NodePath, Place<ValueNode>>();
  private comparisons = MAX_COMPARISONS;

  constructor(
    readonly text: string,
    private readonly root: Place<ValueNode>,
    readonly run: Run,
  ) {}

  /** An alias at the end of the path is not followed. */
  placeOf(path: NodePath): Place<ValueNode> {
    if (!path.parent) return this.root;
    let place = this.places.get(path);
    if (place) return place;
    const owner = this.placeOf(path.parent);
    const property = typeof path.step === 'string' ? memberPlace(owner, path.step, path.index) : undefined;
    place = property ? valuePlace(property) : (stepInto(owner, path.step) ?? owner);
    this.places.set(path, place);
    return place;
  }

  propertyOf(path: NodePath, { member, index }: AtMember): Place<PropertyNode> | undefined {
    return memberPlace(this.placeOf(path), member.name, index);
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** Spends the budget for similarity searches. Once it is gone, messages list the first values, not the nearest. */
  mayCompare(count: number): boolean {
    return count < 100 || (this.comparisons -= count) >= 0;
  }

  /** The value's first line; for a long or multi-line collection, its `headSpan`. */
  valueSpan(place: Place<ValueNode>): Span {
    const { start, end, node } = place;
    const isCollection = node.kind === 'object' || node.kind === 'array';
    if (start === end || (isCollection && end - start > MAX_UNDERLINE_LENGTH)) return this.headSpan(place);
    let stop = start;
    while (stop < end && !isBreak(this.text.charCodeAt(stop))) stop++;
    return stop < end && isCollection ? this.headSpan(place) : { start, end: stop };
  }

  /** The short range that represents a whole value: its key, or else its first key, bracket or dash. */
  headSpan(place: Place<ValueNode>): Span {
    const { node, parent, start, end } = place;
    if (isKind(parent, 'property') && place.index === 1) return this.keySpan(parent);
    if (start === end) return { start: Math.max(place.document.start, start - 1), end };
    if (node.kind !== 'object' && node.kind !== 'array') return this.valueSpan(place);
    const first = node.flow ? undefined : childPlace(place, 0);
    if (isKind(first, 'property')) return this.keySpan(first);
    return { start, end: node.children.length ? start + 1 : Math.min(end, start + 2) };
  }

  keySpan(property: Place<PropertyNode>): Span {
    const key = keyPlace(property);
    return key.start === key.end ? { start: key.start, end: key.start + 1 } : this.valueSpan(key);
  }
}

/** Such as ` for "port"` or ` in "ports"`; empty for the root. */
export function subjectOf({ parent, step }: NodePath): string {
  if (!parent) return '';
  if (typeof step === 'string') return ` for ${quote(step)}`;
  return parent.parent && typeof parent.step === 'string' ? ` in ${quote(parent.step)}` : '';
}
