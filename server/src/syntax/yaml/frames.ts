// The block collections that are open at a line, from the document's root inwards.
import { CollectionBuilder } from '../read/collection.js';
import type { Placed } from '../read/parse-result.js';
import { broken, type ParseState } from '../read/parse-state.js';
import type { CollectionNode, ValueNode } from '../tree.js';
import { withProperties, type Properties } from './properties.js';
import { emptyScalar } from './scalars.js';

export class BlockFrame extends CollectionBuilder {
  /** The column of its keys or dashes; -1 for the frame at depth 0, which receives the root. */
  indent: number;
  /** Another column at which an entry has been found and reported. */
  misplacedIndent = -1;
  /** Its current entry is misplaced, so wrong indentation inside that entry is not reported as well. */
  isRecovering = false;
  /** The offset of the key or dash of its current entry. */
  entryStart = 0;
  /** While the current entry has no value yet: where an empty one would stand. Otherwise -1. */
  pendingValueAt = -1;
  /** The anchor and tag of that value, as far as they stand on earlier lines. */
  properties: Properties | undefined = undefined;

  constructor(state: ParseState, kind: CollectionNode['kind'], start: number, depth: number, indent: number) {
    super(state, kind, false, start, depth, indent);
    this.indent = indent;
  }

  beginEntry(start: number): void {
    this.entryStart = start;
    this.key = undefined;
  }

  fill(value: ValueNode, start: number): void {
    const { properties } = this;
    this.stopWaiting();
    this.add(properties ? withProperties(this.state, value, start, properties) : value, start);
  }

  /** Ends the current entry if no value has come. A key that lacks its colon has no value, not even null. */
  fillIfEmpty(): void {
    if (this.pendingValueAt < 0) return;
    if (this.depth === 0 && !this.properties) return this.stopWaiting();
    const lacksColon = this.key !== undefined && this.pendingValueAt === this.keyStart + this.key.length;
    this.fill(lacksColon ? broken(0) : emptyScalar(), this.pendingValueAt);
  }

  stopWaiting(): void {
    this.pendingValueAt = -1;
    this.properties = undefined;
  }
}

export class BlockFrames {
  readonly all: BlockFrame[];
  top: BlockFrame;

  constructor(
    private readonly state: ParseState,
    start: number,
  ) {
    this.top = new BlockFrame(state, 'array', start, 0, -1);
    this.top.pendingValueAt = this.top.entryStart = start;
    this.all = [this.top];
  }

  open(kind: CollectionNode['kind'], start: number, indent: number): BlockFrame {
    this.top = new BlockFrame(this.state, kind, start, this.all.length, indent);
    this.all.push(this.top);
    return this.top;
  }

  /** The collection whose entries look like this line and stand at its column. */
  matching(column: number, isItem: boolean): BlockFrame | undefined {
    const kind = isItem ? 'array' : 'object';
    for (let depth = this.all.length - 1; depth > 0; depth--) {
      const frame = this.all[depth]!;
      if (frame.indent < column) break;
      if (frame.indent === column && frame.kind === kind) return frame;
    }
    return undefined;
  }

  /** Closes all collections inside this one. */
  returnTo(frame: BlockFrame): void {
    this.top.fillIfEmpty();
    while (this.top !== frame) {
      const closed = this.all.pop()!;
      this.top = this.all[this.all.length - 1]!;
      this.top.fill(closed.finish(closed.end), closed.start);
    }
  }

  finish(): Placed | undefined {
    this.returnTo(this.all[0]!);
    return this.top.root();
  }
}
