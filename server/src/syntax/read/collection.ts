// An object or array while it is being read.
import { LIMITS } from '../../base/limits.js';
import {
  holdsAnchorOrAlias,
  type CollectionNode,
  type Node,
  type PropertyNode,
  type PropertyRole,
  type ValueNode,
} from '../tree.js';
import { isRespeltKey, markDuplicates, reportEqualKeys } from './duplicates.js';
import type { Placed } from './parse-result.js';
import { tooDeep, type ParseState } from './parse-state.js';
import { joinReusedRanges, namesToCheck, someInRange, type ReusedRange } from './reused-ranges.js';

/** A short list that grew by pushing is mostly spare room, which a copy drops. */
const trimmed = <T>(list: T[]): T[] => (list.length < 1024 ? list.slice() : list);

export class CollectionBuilder {
  /** Where its last entry ends; with none yet, where it starts. */
  end: number;
  count = 0;
  partial = false;
  /** The key whose value comes next. */
  key: ValueNode | undefined = undefined;
  keyStart = 0;
  name = '';
  role: PropertyRole = 'member';
  private readonly children: Node[] = [];
  private readonly offsets: number[] = [];
  private ranges: ReusedRange[] | undefined = undefined;
  private hasAnchorOrAlias = false;
  private regular = true;
  private hasRespeltKey = false;

  /** @param depth 1 for a document's root, and 0 for the stand-in list that receives the root */
  constructor(
    protected readonly state: ParseState,
    readonly kind: CollectionNode['kind'],
    readonly flow: boolean,
    public start: number,
    readonly depth: number,
    public baseIndent: number | undefined,
  ) {
    if (depth > LIMITS.nestingDepth) throw tooDeep(start);
    this.end = start;
  }

  setKey(key: ValueNode, start: number, name: string, role: PropertyRole): void {
    this.key = key;
    this.keyStart = start;
    this.name = name;
    this.role = this.depth === 1 && this.state.options.strippedRootKeys?.includes(name) ? 'stripped' : role;
    if (key.kind === 'scalar' && typeof key.value !== 'string' && isRespeltKey(key, name)) {
      // Read again after each edit, since the key that it equals may be any other.
      this.state.markForReparse(start);
      this.hasRespeltKey = true;
    }
  }

  /** Adds an item, or the value of the key that was set. */
  add(value: ValueNode, start: number): void {
    if (this.kind === 'array') return this.addEntry(value, start);
    const { key, keyStart, name, role } = this;
    const valueOffset = start - keyStart;
    const length = valueOffset + value.length;
    this.addEntry({ kind: 'property', length, name, role, key: key!, value, valueOffset }, keyStart);
  }

  addEntry(entry: Node, start: number): void {
    if (this.count++ === 0 && !this.flow && this.kind === 'object') this.start = start;
    this.children.push(this.state.previous?.equalOldEntry(entry, start, this.depth) ?? entry);
    this.offsets.push(start - this.start);
    this.end = start + entry.length;
    this.hasAnchorOrAlias ||= holdsAnchorOrAlias(entry);
    if (entry.kind === 'property' && entry.role !== 'member') this.regular = false;
  }

  /** Reuses the entries that follow from the tree before the edit, if it can. Reading then goes on from `end`. */
  reuseEntries(): boolean {
    const { previous, version, problems } = this.state;
    const range = previous?.reusableRangeAfter(this, version, this.children.length);
    if (!range) return false;
    const { node, from, to } = range;
    const end = range.start + node.offsets[to - 1]! + node.children[to - 1]!.length;
    previous!.copyProblems(this.end, end, problems);
    (this.ranges ??= []).push(range);
    this.count += to - from;
    this.end = end;
    this.hasAnchorOrAlias ||= node.hasAnchorOrAlias && someInRange(range, holdsAnchorOrAlias);
    if (this.regular && node.kind === 'object' && !node.regular) {
      this.regular = !someInRange(range, (entry) => (entry as PropertyNode).role !== 'member');
    }
    return true;
  }

  /** For the builder at depth 0: the document's root. */
  root(): Placed | undefined {
    const node = this.children[0] as ValueNode | undefined;
    return node && { node, start: this.start + this.offsets[0]! };
  }

  finish(end: number): CollectionNode {
    const { flow, hasAnchorOrAlias, partial, baseIndent, ranges, start } = this;
    const length = end - start;
    const { children, offsets } = ranges
      ? joinReusedRanges(this.children, this.offsets, ranges, start, this.count)
      : { children: trimmed(this.children), offsets: trimmed(this.offsets) };
    if (this.kind === 'array') {
      return {
        kind: 'array',
        length,
        children: children as ValueNode[],
        offsets,
        flow,
        hasAnchorOrAlias,
        partial,
        baseIndent,
      };
    }
    const properties = children as PropertyNode[];
    const names = ranges && namesToCheck(this.children as PropertyNode[], ranges);
    const regular = !markDuplicates(this.state, properties, offsets, start, names) && this.regular;
    if (this.hasRespeltKey) reportEqualKeys(this.state, properties, offsets, start);
    return {
      kind: 'object',
      length,
      children: properties,
      offsets,
      flow,
      hasAnchorOrAlias,
      partial,
      baseIndent,
      regular,
    };
  }
}
