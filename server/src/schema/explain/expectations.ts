import type { ResolvedNode } from '../../syntax/tree.js';
import type { Value } from '../../syntax/value.js';
import { typeOf, typeOfValue } from '../evaluate/keywords/values.js';
import { nearest } from '../../base/similarity.js';
import { faultsOf, type FaultOf, type NodeFaults, type Expectation } from './fault.js';

/** Past this many values, looking for a typo is left to the message. */
const MAX_COMPARED = 300;

/** Whether a value of the node's type could meet the expectation. */
export function suitsType(expectation: Expectation, node: ResolvedNode): boolean {
  if (expectation.kind === 'values') return expectation.values.some((value) => typeOfValue(value) === typeOf(node));
  return expectation.kind !== 'type' && expectation.kind !== 'never';
}

export function listedValues(expectations: readonly Expectation[]): readonly Value[] {
  const lists = [
    ...new Set(expectations.flatMap((expectation) => (expectation.kind === 'values' ? [expectation.values] : []))),
  ];
  if (lists.length === 1) return lists[0]!;
  const all = ([] as Value[]).concat(...lists);
  // Long lists come up for every wrong value, and a repeat among them does no harm.
  return all.length > MAX_COMPARED ? all : [...new Set(all)];
}

/** The allowed string that the node is a misspelling of. */
export function misspeltValueOf(
  node: ResolvedNode,
  expectations: readonly Expectation[],
  most = MAX_COMPARED,
): string | undefined {
  if (node.kind !== 'scalar' || typeof node.value !== 'string') return undefined;
  const values = listedValues(expectations);
  if (values.length > most) return undefined;
  const words = values.filter((value) => typeof value === 'string');
  return nearest(node.value, words);
}

const onlyLists = ({ expectations }: FaultOf<'value'>) =>
  expectations.every((expectation) => expectation.kind === 'values');

function rank(fault: FaultOf<'value'>): number {
  if (fault.expectations.every((expectation) => expectation.kind === 'never')) return 0;
  if (fault.message) return 1;
  if (onlyLists(fault)) return 2;
  return fault.expectations.some((expectation) => expectation.kind === 'type') ? 3 : 4;
}

/** A value gets one message however many rules it breaks: that of the rule which says most about the right value. */
export function valueFault(faultSet: NodeFaults): FaultOf<'value'> | undefined {
  const faults = faultsOf(faultSet, 'value');
  if (faults.length < 2) return faults[0];
  const best = faults.reduce((a, b) => (rank(b) < rank(a) ? b : a));
  if (!onlyLists(best)) return best;
  let values = listedValues(best.expectations);
  for (const other of faults.filter(onlyLists)) {
    const allowed = new Set(listedValues(other.expectations));
    if (values.some((value) => allowed.has(value))) values = values.filter((value) => allowed.has(value));
  }
  return { ...best, expectations: [{ ...best.expectations[0]!, kind: 'values', values }] };
}
