// Keeps the server's memory near what it needs.
import type { Host } from '../base/host.js';

/** Bytes. With less, V8 collects during most keystrokes in a large file. Left alone, it would grow to 32 MB. */
const YOUNG_GENERATION = 16 * 2 ** 20;

/**
 * Opening large files makes long-lived trees, for which V8 keeps doubling its young generation. The flag that stops this
 * waits until long work has grown the heap, because code that loads after a flag has changed cannot use its bytecode.
 */
export function withHeapLimited(host: Host): Host {
  let isLimited = false;
  const limitIfGrown = async () => {
    const v8 = await import('node:v8');
    const young = v8.getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
    isLimited = (young?.space_size ?? 0) >= YOUNG_GENERATION;
    if (isLimited) v8.setFlagsFromString('--semi-space-growth-factor=1');
  };
  return { ...host, pause: () => (isLimited ? host.pause() : limitIfGrown().then(() => host.pause())) };
}
