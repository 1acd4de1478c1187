/** The first index in `0..count` that passes the test, where all later ones pass too; `count` if none does. */
export function firstIndex(count: number, test: (index: number) => boolean): number {
  let low = 0;
  while (low < count) {
    const middle = (low + count) >> 1;
    if (test(middle)) count = middle;
    else low = middle + 1;
  }
  return low;
}

/** The index of the first number that is at least `value`, in a sorted list. */
export const firstAtLeast = (sorted: readonly number[], value: number): number =>
  firstIndex(sorted.length, (index) => sorted[index]! >= value);

/** The index of the first span that starts at or after the offset, in a list sorted by start. */
export const firstFrom = (spans: readonly { readonly start: number }[], offset: number): number =>
  firstIndex(spans.length, (index) => spans[index]!.start >= offset);
