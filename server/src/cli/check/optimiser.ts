// V8 optimises on other threads, and in a check of some thousand files spends nearly as much time on that as we do.
import { BATCH_SIZE } from './protocol.js';

/** From about here, it has begun on the readers and the evaluator. */
const FILES_TO_LIMIT_INLINING = 300;

/** By here those are done. It would go on to all that runs once for each file, which pays only in a far longer run. */
const FILES_TO_SLOW_DOWN = 40 * BATCH_SIZE;

const setFlag = async (flag: string) => (await import('node:v8')).setFlagsFromString(flag);

/**
 * Returns a function to call with the number of files that are done.
 * @param threadsStarted is waited for, since a thread that starts under other flags cannot use any saved bytecode
 */
export function tuneOptimiser(total: number, threadsStarted: Promise<unknown> = Promise.resolve()) {
  const setOnceStarted = (flag: string) => void threadsStarted.then(() => setFlag(flag));
  if (total >= FILES_TO_LIMIT_INLINING) setOnceStarted('--max-inlined-bytecode-size-cumulative=200');
  return (done: number): void => {
    // Later versions of V8 have a quicker optimiser for such code, and would complain of this flag.
    if (done === FILES_TO_SLOW_DOWN && process.versions.v8.startsWith('11.3.'))
      setOnceStarted('--interrupt-budget=3000000');
  };
}
