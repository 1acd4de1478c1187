import type { Copy } from './cache.js';

/** `background` suits a process that lives on to hear of updates; `first` suits one that checks and ends. */
export type Revalidation = 'background' | 'first';

const HOUR = 60 * 60 * 1000;
const DAY = 24 * HOUR;

/** Within the time that its server allows, up to an hour, a copy is used without asking. */
export function isFresh({ confirmed, maxAge }: Copy, now: number): boolean {
  return Math.abs(now - confirmed) < Math.min(maxAge * 1000, HOUR);
}

/** How many milliseconds to wait for the server's word before a copy answers instead. */
export function patienceFor({ confirmed }: Copy, now: number, revalidation: Revalidation, isLocal: boolean): number {
  // A server on this machine answers at once, and its schemas are often being worked on.
  if (revalidation === 'background') return isLocal ? 300 : 0;
  // A process that ends abandons its requests, so an old copy has to wait or a slow server would never renew it.
  return Math.abs(now - confirmed) < DAY ? 2000 : Infinity;
}
