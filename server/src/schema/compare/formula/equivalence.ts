// Finds the formulas that are the same, also where they are recursive, as the states of an automaton are minimised.
import type { Formula } from './formula.js';

/** Its label and the ids of its parts. The order of a connective's parts does not matter. */
export function signatureOf({ op, label, parts }: Pick<Formula, 'op' | 'label' | 'parts'>): string {
  const ids = parts.map(({ id }) => id);
  if (op === 'and' || op === 'or' || op === 'several') ids.sort((a, b) => a - b);
  return `${label}:${(op === 'and' || op === 'or' ? [...new Set(ids)] : ids).join()}`;
}

/**
 * Renumbers the formulas so that those with the same signature share an id, and returns the first id that is free.
 * All start in one class. A class splits when the signatures in it differ, and then only the formulas that use what
 * moved are looked at again.
 */
export function numberByEquivalence(formulas: readonly Formula[]): number {
  const users = new Map<Formula, Formula[]>();
  for (const formula of formulas) {
    formula.id = 0;
    for (const part of formula.parts) append(users, part, formula);
  }
  const classSizes = [formulas.length];
  for (let stale = new Set(formulas); stale.size;) {
    const classes = new Map<number, Map<string, Formula[]>>();
    for (const formula of stale) {
      if (!classes.has(formula.id)) classes.set(formula.id, new Map());
      append(classes.get(formula.id)!, signatureOf(formula), formula);
    }
    stale = new Set();
    for (const [id, bySignature] of classes) {
      for (const group of [...bySignature.values()].sort((a, b) => a.length - b.length)) {
        // Those that are left keep the id.
        if (group.length === classSizes[id]) break;
        classSizes[id]! -= group.length;
        const newId = classSizes.push(group.length) - 1;
        for (const formula of group) {
          formula.id = newId;
          for (const user of users.get(formula) ?? []) stale.add(user);
        }
      }
    }
  }
  return classSizes.length;
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
