import type { CachedCopy } from './cache.js';

/** When a cached copy is revalidated: after it has answered (a server), or before (a command that ends). */
export type Revalidation = 'background' | 'first';

const HOUR = 60 * 60 * 1000;
const DAY = 24 * HOUR;

/** Within the time that its server allows, up to an hour, a copy is used without asking. */
export function isFresh({ confirmed, maxAge }: CachedCopy, now: number): boolean {
  return Math.abs(now - confirmed) < Math.min(maxAge * 1000, HOUR);
}

/** How many milliseconds to wait for the server before the cached copy is used instead. */
export function revalidationWait(
  { confirmed }: CachedCopy,
  now: number,
  revalidation: Revalidation,
  isLocal: boolean,
): number {
  // A server on this machine answers at once, and its schemas are often being worked on.
  if (revalidation === 'background') return isLocal ? 300 : 0;
  // A process that ends abandons its requests, so an old copy has to wait or a slow server would never renew it.
  return Math.abs(now - confirmed) < DAY ? 2000 : Infinity;
}
