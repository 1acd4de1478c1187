// Finds the word that a misspelt one was meant to be.

/** The Damerau-Levenshtein distance, or `limit + 1` for anything over `limit`. */
function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return limit + 1;
  let [older, previous] = [[] as number[], Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      let cost = Math.min(previous[j]! + 1, row[j - 1]! + 1, previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) cost = Math.min(cost, older[j - 2]! + 1);
      row.push(cost);
      least = Math.min(least, cost);
    }
    if (least > limit) return limit + 1;
    [older, previous] = [previous, row];
  }
  return Math.min(previous[b.length]!, limit + 1);
}

const LONGEST_WORD = 100;

/** Most words are ASCII, and need none of Unicode's tables. */
export const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

function normalize(word: string): string {
  const visible = isAscii(word) ? word : word.normalize().replace(/\p{Cf}/gu, '');
  return visible.toLowerCase().replace(/[-_\s]/g, '');
}

/** `sure` is for a word that may be right as it is; `likely` for one that is known to be wrong. */
export type Confidence = 'sure' | 'likely';

function maxDistance(length: number, confidence: Confidence): number {
  if (confidence === 'sure') return length < 4 ? 0 : length < 10 ? 1 : 2;
  return length < 3 ? 0 : length < 6 ? 1 : length < 12 ? 2 : 3;
}

/** The candidate that `word` is a typo of. Case and separators are ignored. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  confidence: Confidence = 'likely',
): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const typed = normalize(word);
  let best: string | undefined;
  let bestCost = Infinity;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > 4) continue;
    const meant = normalize(candidate);
    const isSwap = typed.length === 2 && meant === typed[1]! + typed[0]!;
    const limit = isSwap ? 1 : maxDistance(Math.max(typed.length, meant.length), confidence);
    const isReordered = typed.length === meant.length && sortedWords(word) === sortedWords(candidate);
    const distance = isReordered ? Math.min(1, editDistance(typed, meant, 1)) : editDistance(typed, meant, limit);
    if (distance > limit || (distance && confidence === 'sure' && isDistinctName(word, candidate))) continue;
    const cost = distance + editDistance(word, candidate, 9) / 10;
    if (cost < bestCost) [best, bestCost] = [candidate, cost];
  }
  return best;
}

const wordsOf = (name: string) => name.split(/[-_ .]+|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase());

/** `ignore-paths` is a typo of `paths-ignore`. */
const sortedWords = (name: string) => wordsOf(name).sort().join(' ');

/** `ipv4` beside `ipv6`, `name2` beside `name`, `og_title` beside `title` and `min` beside `max` are not typos. */
function isDistinctName(a: string, b: string): boolean {
  if (normalize(a).replace(/[\d@$]/g, '') === normalize(b).replace(/[\d@$]/g, '')) return true;
  const [first, second] = [wordsOf(a), wordsOf(b)];
  const [fewer, more] = first.length < second.length ? [first, second] : [second, first];
  const extra = more.filter((word) => !fewer.includes(word));
  if (more.length > fewer.length) return extra.length === more.length - fewer.length;
  return more.length > 1 && extra.length === 1 && editDistance(normalize(a), normalize(b), 2) * 2 >= extra[0]!.length;
}

/** The `count` candidates most like `word`, nearest first. */
export function closest<T>(
  word: string,
  candidates: readonly T[],
  textOf: (candidate: T) => string,
  count: number,
): T[] {
  const typed = normalize(word).slice(0, 40);
  const best: { candidate: T; distance: number }[] = [];
  for (const candidate of candidates) {
    const limit = best.length < count ? 40 : best.at(-1)!.distance - 1;
    if (limit < 0) break;
    const distance = editDistance(typed, normalize(textOf(candidate)).slice(0, 40), limit);
    if (distance > limit) continue;
    best.push({ candidate, distance });
    best.sort((a, b) => a.distance - b.distance).splice(count);
  }
  return best.map((each) => each.candidate);
}
