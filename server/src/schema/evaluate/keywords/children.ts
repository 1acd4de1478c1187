import type { Evaluation } from '../evaluation.js';

/** From this many children, remembering the last pass is cheaper than looking each one up again. */
export const WIDE = 64;

interface Pass<T> {
  readonly children: readonly T[];
  /** The indexes of the children that did more than pass. */
  readonly eventful: readonly number[];
  /** Where it stopped at a breach or a pause; otherwise the number of children. */
  readonly end: number;
}

export type Judge<T> = (child: T, index: number, evaluation: Evaluation) => void;

/**
 * Makes a loop that judges each child. After an edit to a wide collection it judges only the changed children and those
 * that had something to say, so `judge` must not base its verdict on the index or on siblings.
 */
export function eachChild<T extends object>(judge: Judge<T>): (children: readonly T[], evaluation: Evaluation) => void {
  // An edit leaves the first or the last child alone, so one of them finds the last pass.
  let passes: WeakMap<T, Pass<T>> | undefined;
  return (children, evaluation) => {
    if (children.length < WIDE) {
      for (let index = 0; index < children.length && !evaluation.done; index++)
        judge(children[index]!, index, evaluation);
      return;
    }
    passes ??= new WeakMap();
    const last = passes.get(children[0]!) ?? passes.get(children.at(-1)!);
    const { assumptions } = evaluation.run;
    const eventful: number[] = [];
    let end = 0;
    try {
      for (end of last ? indexesToJudge(last, children) : children.keys()) {
        const { events } = evaluation;
        judge(children[end]!, end, evaluation);
        if (evaluation.done) return;
        if (evaluation.events !== events) eventful.push(end);
      }
      end = children.length;
    } finally {
      const pass = { children, eventful, end };
      if (evaluation.run.assumptions === assumptions && knowsMore(pass, last)) {
        if (last) for (const child of [last.children[0]!, last.children.at(-1)!]) passes.delete(child);
        passes.set(children[0]!, pass).set(children.at(-1)!, pass);
      }
    }
  };
}

function knowsMore<T>({ children, end }: Pass<T>, last: Pass<T> | undefined): boolean {
  if (end === children.length) return true;
  return last ? last.children === children && end > last.end : end >= WIDE;
}

/** Those that are new or had something to say. Unchanged children stand where they stood, or as far from the end. */
function indexesToJudge<T>({ children: before, eventful, end }: Pass<T>, now: readonly T[]): number[] {
  const shift = now.length - before.length;
  const again = new Uint8Array(before.length).fill(1, end);
  for (const index of eventful) again[index] = 1;
  const indexes: number[] = [];
  for (let index = 0; index < now.length; index++) {
    const old = index < before.length && before[index] === now[index] ? index : index - shift;
    if (old < 0 || before[old] !== now[index] || again[old]) indexes.push(index);
  }
  return indexes;
}
