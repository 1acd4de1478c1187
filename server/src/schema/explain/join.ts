// Joins the faults of one object that stem from the same mistake.
import type { PropertyNode } from '../../syntax/tree.js';
import type { Fault, FaultOf } from './fault.js';

export const joinFaults = (faults: readonly Fault[]): readonly Fault[] =>
  faults.length < 2 ? faults : joinMutuallyExclusive(joinKeys(joinMissing(faults)));

/** A key gets one fault, from a subschema that refuses it where there is one. */
function joinKeys(faults: readonly Fault[]): readonly Fault[] {
  const weight = (fault: Fault) => (fault.kind !== 'undeclared' ? 2 : fault.closed ? 1 : 0);
  const bySubject = new Map<Fault | PropertyNode, Fault>();
  for (const fault of faults) {
    const subject = 'member' in fault ? fault.member : fault;
    const known = bySubject.get(subject);
    if (!known || weight(fault) > weight(known)) bySubject.set(subject, fault);
  }
  return [...bySubject.values()];
}

/** Keys that are simply required share one message, whichever subschemas demand them. */
function joinMissing(faults: readonly Fault[]): readonly Fault[] {
  const plain = faults.filter(
    (fault): fault is FaultOf<'missing'> =>
      fault.kind === 'missing' && fault.options.length === 1 && !fault.message && !fault.when,
  );
  if (!plain.length) return faults;
  const names = new Set(plain.flatMap(({ options }) => options[0]!));
  const isCovered = (fault: Fault) =>
    fault.kind === 'missing' && fault.options.some((option) => option.every((name) => names.has(name)));
  return [{ ...plain[0]!, options: [[...names]] }, ...faults.filter((fault) => !isCovered(fault))];
}

/** Two keys that each forbid the other are one mistake, made with the later key. */
function joinMutuallyExclusive(faults: readonly Fault[]): readonly Fault[] {
  const banned = faults.filter((fault): fault is FaultOf<'forbidden'> => fault.kind === 'forbidden' && !!fault.when);
  if (banned.length < 2) return faults;
  const bans = (a: FaultOf<'forbidden'>, b: FaultOf<'forbidden'>) => a.when!.keys.includes(b.member.name);
  const earlier = banned.filter((a) => banned.some((b) => a.index < b.index && bans(a, b) && bans(b, a)));
  return faults.filter((fault) => !earlier.some((each) => each === fault));
}
