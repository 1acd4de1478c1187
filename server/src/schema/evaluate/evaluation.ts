import { resolve, type ResolvedNode, type ValueNode } from '../../syntax/tree.js';
import { evaluate } from './evaluate.js';
import { PASS, REJECTED, UNSURE, type Detail, type DetailData, type Notice, type Outcome } from './outcome.js';
import type { Run } from './run.js';
import type { Schema } from '../schema.js';

/** One compiled keyword, or a few that work together. */
export type Check<N extends ResolvedNode = ResolvedNode> = (node: N, evaluation: Evaluation) => void;

/** A subschema's checks; undefined stands for a keyword that it does not use. */
export type Checks<N extends ResolvedNode = ResolvedNode> = (Check<N> | undefined)[];

/**
 * Collects what the keywords of one subschema say about one node. One is made for nearly every step, so its fields
 * are only declared: class fields would cost a call and a second store each.
 */
export class Evaluation {
  declare readonly schema: Schema;
  declare readonly run: Run;
  declare readonly explain: boolean;
  declare valid: boolean;
  declare unsure: boolean;
  /** It has failed and no details are wanted, so the remaining keywords can be skipped. */
  declare done: boolean;
  /** Grows with everything that is not a plain pass. */
  declare events: number;
  declare private details: Detail[] | undefined;

  constructor(schema: Schema, run: Run, explain: boolean) {
    this.schema = schema;
    this.run = run;
    this.explain = explain;
    this.valid = true;
    this.unsure = this.done = false;
    this.events = 0;
    this.details = undefined;
  }

  fail(keyword: string, data: DetailData): void {
    this.valid = false;
    if (this.explain) this.add(keyword, data);
    else this.done = true;
  }

  notice(keyword: string, notice: Notice): void {
    this.add(keyword, notice);
  }

  markUnsure(): void {
    this.unsure = true;
    this.events++;
  }

  /** Evaluates another subschema on the same node without adding its result to this one. */
  probe(schema: Schema, node: ResolvedNode, explain = false): Outcome {
    return evaluate(schema, node, this.run, explain);
  }

  /** Demands that another subschema holds on the same node. */
  apply(keyword: string, schema: Schema, node: ResolvedNode): void {
    const outcome = evaluate(schema, node, this.run, this.explain);
    if (outcome !== PASS) this.include(keyword, outcome);
  }

  include(keyword: string, outcome: Outcome): void {
    if (this.absorb(outcome)) this.add(keyword, { kind: 'nested', outcome });
  }

  /** Demands that a subschema holds on a member's value or an item. */
  descend(keyword: string, schema: Schema, value: ValueNode, step: string | number, index: number): void {
    const node = resolve(value);
    const outcome = evaluate(schema, node, this.run, this.explain);
    if (outcome !== PASS && this.absorb(outcome)) this.add(keyword, { kind: 'child', step, index, node, outcome });
  }

  /** Adds another outcome's verdict to this one. True where its details should be kept. */
  absorb(outcome: Outcome): boolean {
    if (outcome === PASS) return false;
    if (outcome.unsure) this.markUnsure();
    if (!outcome.valid) {
      this.valid = false;
      this.done = !this.explain;
    }
    return !this.done && outcome.details.length > 0;
  }

  add(keyword: string, data: DetailData): void {
    this.events++;
    (this.details ??= []).push(Object.assign(data, { schema: this.schema, keyword }));
  }

  outcome(): Outcome {
    if (this.done) return REJECTED;
    const unsure = this.valid && this.unsure;
    if (!this.details) return unsure ? UNSURE : PASS;
    return { valid: this.valid, unsure, details: this.details };
  }
}
