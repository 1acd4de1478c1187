// V8 optimises on other threads, and in a check of some thousand files spends nearly as much time on that as we do.

const FILES_TO_TUNE_FOR = 300;

/** By then V8 has begun on the readers and the evaluator. */
const FILES_TO_WARM_A_THREAD = 160;

/** The optimised code is ready sooner. */
const LESS_INLINING = '--max-inlined-bytecode-size-cumulative=200';

/** What runs only once for each file is optimised only in a run that is long enough to repay it. */
const LATER_OPTIMISING = '--interrupt-budget=1500000';

/**
 * Returns a function to call with the number of files that are done.
 * @param threadsStarted is waited for, since a thread that starts under other flags cannot use any saved bytecode
 */
export function tuneOptimiser(files: number, threads: number, threadsStarted: Promise<unknown> = Promise.resolve()) {
  if (files < FILES_TO_TUNE_FOR) return undefined;
  const set = (flag: string) =>
    void threadsStarted.then(async () => (await import('node:v8')).setFlagsFromString(flag));
  set(LESS_INLINING);
  // Later versions of V8 have a quicker optimiser for such code, and would complain of the flag.
  let isPending = process.versions.v8.startsWith('11.3.');
  return (done: number): void => {
    if (!isPending || done < threads * FILES_TO_WARM_A_THREAD) return;
    isPending = false;
    set(LATER_OPTIMISING);
  };
}
