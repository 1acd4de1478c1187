import type { Evaluation } from '../evaluation.js';

/** From this many children, remembering the last pass is cheaper than looking each one up again. */
export const WIDE = 64;

interface Pass<T> {
  readonly children: readonly T[];
  /** The indexes of the children that failed, were unsure or had a notice. */
  readonly notPassing: readonly number[];
  /** Where it stopped at a violation or a pause; otherwise the number of children. */
  readonly end: number;
}

export type ChildCheck<T> = (child: T, index: number, evaluation: Evaluation) => void;

/**
 * Makes a loop that checks each child. After an edit to a wide collection it checks only the changed children and those
 * that did not simply pass, so `check` must not base its verdict on the index or on siblings.
 */
export function eachChild<T extends object>(
  check: ChildCheck<T>,
): (children: readonly T[], evaluation: Evaluation) => void {
  let passes: WeakMap<T, Pass<T>> | undefined;
  return (children, evaluation) => {
    if (children.length >= WIDE) return checkWide(check, (passes ??= new WeakMap()), children, evaluation);
    for (let index = 0; index < children.length && !evaluation.done; index++)
      check(children[index]!, index, evaluation);
  };
}

function checkWide<T extends object>(
  check: ChildCheck<T>,
  passes: WeakMap<T, Pass<T>>,
  children: readonly T[],
  evaluation: Evaluation,
): void {
  // An edit leaves the first or the last child alone, so one of them finds the last pass.
  const last = passes.get(children[0]!) ?? passes.get(children.at(-1)!);
  const { assumptions } = evaluation.run;
  const notPassing: number[] = [];
  let end = 0;
  try {
    for (end of last ? indexesToCheck(last, children) : children.keys()) {
      const { events } = evaluation;
      check(children[end]!, end, evaluation);
      if (evaluation.done) return;
      if (evaluation.events !== events) notPassing.push(end);
    }
    end = children.length;
  } finally {
    const pass = { children, notPassing, end };
    if (evaluation.run.assumptions === assumptions && coversMore(pass, last)) {
      if (last) for (const child of [last.children[0]!, last.children.at(-1)!]) passes.delete(child);
      passes.set(children[0]!, pass).set(children.at(-1)!, pass);
    }
  }
}

function coversMore<T>({ children, end }: Pass<T>, last: Pass<T> | undefined): boolean {
  if (end === children.length) return true;
  return last ? last.children === children && end > last.end : end >= WIDE;
}

/** Those that are new or did not simply pass. Unchanged children stand where they stood, or as far from the end. */
function indexesToCheck<T>({ children: before, notPassing, end }: Pass<T>, now: readonly T[]): number[] {
  const shift = now.length - before.length;
  const again = new Uint8Array(before.length).fill(1, end);
  for (const index of notPassing) again[index] = 1;
  const indexes: number[] = [];
  for (let index = 0; index < now.length; index++) {
    const old = index < before.length && before[index] === now[index] ? index : index - shift;
    if (old < 0 || before[old] !== now[index] || again[old]) indexes.push(index);
  }
  return indexes;
}
