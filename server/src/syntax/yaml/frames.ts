// The block collections that are open at a line, from the document's root inwards.
import { CollectionBuilder } from '../read/collection.js';
import { broken, type Placed, type ParseState } from '../read/parse-state.js';
import type { CollectionNode, ValueNode } from '../tree.js';
import { withProperties, type Properties } from './properties.js';
import { emptyScalar } from './scalars.js';

export class Frame extends CollectionBuilder {
  /** The column of its keys or dashes; -1 for the holder of the root. */
  indent: number;
  /** Another column at which an entry has been found and reported. */
  strayIndent = -1;
  /** Its current entry is misplaced, so that the indentation inside it is not worth a second message. */
  isShaken = false;
  /** Of the key or dash of its current entry. */
  entryStart = 0;
  /** Where the value that it waits for stands if it turns out empty, or -1 if it waits for none. */
  awaitedAt = -1;
  /** Those of that value, as far as they stand on earlier lines. */
  properties: Properties | undefined = undefined;

  constructor(reading: ParseState, kind: CollectionNode['kind'], start: number, depth: number, indent: number) {
    super(reading, kind, false, start, depth, indent);
    this.indent = indent;
  }

  beginEntry(start: number): void {
    this.entryStart = start;
    this.key = undefined;
  }

  fill(value: ValueNode, start: number): void {
    const { properties } = this;
    this.stopWaiting();
    this.add(properties ? withProperties(this.reading, value, start, properties) : value, start);
  }

  /** Ends the current entry if no value has come. A key that lacks its colon has no value, not even null. */
  fillIfEmpty(): void {
    if (this.awaitedAt < 0) return;
    if (this.depth === 0 && !this.properties) return this.stopWaiting();
    const lacksColon = this.key !== undefined && this.awaitedAt === this.keyStart + this.key.length;
    this.fill(lacksColon ? broken(0) : emptyScalar(), this.awaitedAt);
  }

  stopWaiting(): void {
    this.awaitedAt = -1;
    this.properties = undefined;
  }
}

export class Frames {
  readonly all: Frame[];
  top: Frame;

  constructor(
    private readonly reading: ParseState,
    start: number,
  ) {
    this.top = new Frame(reading, 'array', start, 0, -1);
    this.top.awaitedAt = this.top.entryStart = start;
    this.all = [this.top];
  }

  open(kind: CollectionNode['kind'], start: number, indent: number): Frame {
    this.top = new Frame(this.reading, kind, start, this.all.length, indent);
    this.all.push(this.top);
    return this.top;
  }

  /** The collection whose entries look like this line and stand at its column. */
  fitting(column: number, isItem: boolean): Frame | undefined {
    const kind = isItem ? 'array' : 'object';
    for (let depth = this.all.length - 1; depth > 0; depth--) {
      const frame = this.all[depth]!;
      if (frame.indent < column) break;
      if (frame.indent === column && frame.kind === kind) return frame;
    }
    return undefined;
  }

  /** Closes all collections inside this one. */
  returnTo(frame: Frame): void {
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
