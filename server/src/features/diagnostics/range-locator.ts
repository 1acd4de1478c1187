// Where a finding stands in the text.
import type { NodePath } from '../../schema/explain/findings.js';
import type { AtMember } from '../../schema/evaluate/outcome.js';
import type { Run } from '../../schema/evaluate/run.js';
import { childPlace, isKind, keyPlace, memberPlace, stepInto, valuePlace, type Place } from '../../syntax/place.js';
import type { Span } from '../../syntax/source.js';
import { isBreak } from '../../syntax/text.js';
import type { PropertyNode, ValueNode } from '../../syntax/tree.js';
import { quote } from './words.js';

/** A longer collection is a block, even on one line. */
const LONGEST_UNDERLINE = 200;

/** How many listed values may be compared in the search for suggestions, for one document. */
const COMPARISONS = 60_000;

/** One value whose findings are being worded. */
export class RangeLocator {
  private readonly places = new Map<NodePath, Place<ValueNode>>();
  private comparisons = COMPARISONS;

  constructor(
    readonly text: string,
    private readonly root: Place<ValueNode>,
    readonly run: Run,
  ) {}

  /** As written: an alias at the end of the trail is not followed. */
  placeOf(trail: NodePath): Place<ValueNode> {
    if (!trail.parent) return this.root;
    let place = this.places.get(trail);
    if (place) return place;
    const owner = this.placeOf(trail.parent);
    const property = typeof trail.step === 'string' ? memberPlace(owner, trail.step, trail.index) : undefined;
    place = property ? valuePlace(property) : (stepInto(owner, trail.step) ?? owner);
    this.places.set(trail, place);
    return place;
  }

  propertyOf(trail: NodePath, { member, index }: AtMember): Place<PropertyNode> | undefined {
    return memberPlace(this.placeOf(trail), member.name, index);
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** False once long lists have cost too much; later messages then show their first values. */
  mayCompare(count: number): boolean {
    return count < 100 || (this.comparisons -= count) >= 0;
  }

  /** The value where it fits on a line, else its head. */
  valueSpan(place: Place<ValueNode>): Span {
    const { start, end, node } = place;
    const isCollection = node.kind === 'object' || node.kind === 'array';
    if (start === end || (isCollection && end - start > LONGEST_UNDERLINE)) return this.headSpan(place);
    let stop = start;
    while (stop < end && !isBreak(this.text.charCodeAt(stop))) stop++;
    return stop < end && isCollection ? this.headSpan(place) : { start, end: stop };
  }

  /** What stands for a value as a whole: its key, or else its first key, bracket or dash. */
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
