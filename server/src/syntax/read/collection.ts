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
import { markDuplicates } from './duplicates.js';
import { tooDeep, type Placed, type ParseState } from './parse-state.js';
import { joinRuns, namesToCheck, someInRun, type ReusedRange } from './reused-ranges.js';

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
  private runs: ReusedRange[] | undefined = undefined;
  private hasAnchorOrAlias = false;
  private regular = true;

  /** @param depth 1 for a document's root, and 0 for the holder that the root is added to */
  constructor(
    protected readonly reading: ParseState,
    readonly kind: CollectionNode['kind'],
    readonly flow: boolean,
    public start: number,
    readonly depth: number,
    public margin: number | undefined,
  ) {
    if (depth > LIMITS.nestingDepth) throw tooDeep(start);
    this.end = start;
  }

  setKey(key: ValueNode, start: number, name: string, role: PropertyRole): void {
    this.key = key;
    this.keyStart = start;
    this.name = name;
    this.role = role;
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
    this.children.push(this.reading.earlier?.twinOf(entry, start, this.depth) ?? entry);
    this.offsets.push(start - this.start);
    this.end = start + entry.length;
    this.hasAnchorOrAlias ||= holdsAnchorOrAlias(entry);
    if (entry.kind === 'property' && entry.role !== 'member') this.regular = false;
  }

  /** Takes over the entries that follow from the tree before the edit, if it can. Reading then goes on from `end`. */
  resume(): boolean {
    const { earlier, version, problems } = this.reading;
    const run = earlier?.runAfter(this, version, this.children.length);
    if (!run) return false;
    const { node, from, to } = run;
    const end = run.start + node.offsets[to - 1]! + node.children[to - 1]!.length;
    earlier!.copyProblems(this.end, end, problems);
    (this.runs ??= []).push(run);
    this.count += to - from;
    this.end = end;
    this.hasAnchorOrAlias ||= node.hasAnchorOrAlias && someInRun(run, holdsAnchorOrAlias);
    if (this.regular && node.kind === 'object' && !node.regular) {
      this.regular = !someInRun(run, (entry) => (entry as PropertyNode).role !== 'member');
    }
    return true;
  }

  /** For a holder: the root that was added to it. */
  root(): Placed | undefined {
    const node = this.children[0] as ValueNode | undefined;
    return node && { node, start: this.start + this.offsets[0]! };
  }

  finish(end: number): CollectionNode {
    const { flow, hasAnchorOrAlias, partial, margin, runs, start } = this;
    const length = end - start;
    const { children, offsets } = runs
      ? joinRuns(this.children, this.offsets, runs, start, this.count)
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
        margin,
      };
    }
    const properties = children as PropertyNode[];
    const names = runs && namesToCheck(this.children as PropertyNode[], runs);
    const regular = !markDuplicates(this.reading, properties, offsets, start, names) && this.regular;
    return { kind: 'object', length, children: properties, offsets, flow, hasAnchorOrAlias, partial, margin, regular };
  }
}
