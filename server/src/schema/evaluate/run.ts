import type { Host } from '../../base/host.js';
import type { Outcome } from './outcome.js';

/** Thrown when a run's time is up. Memoised results let the next run go on from there. */
export class Paused extends Error {}

export interface RunOptions {
  /** The document's, for `filePatternAssociation`. */
  readonly fileUri: string;
  readonly matchWithin: Host['matchWithin'];
  /** As `Date.now()` counts. */
  readonly deadline?: number;
  /** The tree is small and is dropped after this request, so that few results are worth keeping. */
  readonly isOneOff?: boolean;
}

/** One synchronous stretch of evaluation. What is not loaded yet is assumed to hold and noted in `waits`. */
export class Run {
  readonly waits = new Set<Promise<unknown>>();
  /** Grows with each assumption, so that a result which rests on one is not memoised. */
  assumptions = 0;
  steps = 0;
  private assumed: Map<object, Map<object, Outcome>> | undefined;

  constructor(readonly options: RunOptions) {}

  waitFor(loading: Promise<unknown>): void {
    this.waits.add(loading);
    this.assumptions++;
  }

  /** For work that must not rest on assumptions: it stops here, and is run again once everything has loaded. */
  pauseIfWaiting(): void {
    if (this.waits.size) throw new Paused();
  }

  /** Keeps a result that rests on an assumption, for this run only. */
  remember(schema: object, node: object, outcome: Outcome): void {
    const byNode = (this.assumed ??= new Map<object, Map<object, Outcome>>()).get(schema) ?? new Map<object, Outcome>();
    this.assumed.set(schema, byNode.set(node, outcome));
  }

  recall(schema: object, node: object): Outcome | undefined {
    const outcome = this.assumed?.get(schema)?.get(node);
    if (outcome) this.assumptions++;
    return outcome;
  }

  /** Call once for each small piece of work. */
  step(): void {
    if ((++this.steps & 1023) === 0 && Date.now() > (this.options.deadline ?? Infinity)) throw new Paused();
  }
}

/** Runs work again and again, until all that it asks for has loaded. */
export async function runUntilLoaded<T>(options: RunOptions, work: (run: Run) => T): Promise<T> {
  for (;;) {
    const run = new Run(options);
    const result = work(run);
    if (!run.waits.size) return result;
    await Promise.all(run.waits);
  }
}
