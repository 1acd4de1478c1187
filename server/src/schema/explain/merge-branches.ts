// Merges the faults of branches that fit equally well.
import type { ResolvedNode } from '../../syntax/tree.js';
import type { Branch, Outcome, Rule } from '../evaluate/outcome.js';
import {
  faultsOf,
  isFaulty,
  isNotice,
  NO_CHILDREN,
  type FaultyChild,
  type Fault,
  type NodeFaults,
  type PathStep,
} from './fault.js';
import { suitsType, valueFault } from './expectations.js';

/** For a value that each branch refuses as a whole: all that it could have been. */
export function mergeValueFaults(faultSets: readonly NodeFaults[], node: ResolvedNode, rule: Rule): NodeFaults {
  const faults = faultSets.map((faultSet) => valueFault(faultSet)!);
  const expectations = [...new Set(faults.flatMap((fault) => fault.expectations))];
  // A branch's own wording fits only where the others are for other types.
  const near = faults.filter((fault) => fault.expectations.some((expectation) => suitsType(expectation, node)));
  const messages = new Set((near.length ? near : faults).map((fault) => fault.message));
  const message = messages.size === 1 ? [...messages][0] : undefined;
  return { faults: [{ kind: 'value', expectations, rule, message }], children: NO_CHILDREN };
}

/** Branches that fail in the same child become branches of that child. */
export function mergeChildFaults(children: readonly FaultyChild[]): FaultyChild {
  const outcomes = new Set(children.map(outcomeOf));
  if (outcomes.size === 1) return children[0]!;
  const branches = [...outcomes].map((outcome): Branch => ({ schema: outcome.details[0]!.schema, outcome }));
  const detail = { kind: 'no-branch', branches, schema: branches[0]!.schema, keyword: '' } as const;
  return { ...children[0]!, parts: [{ outcome: { valid: false, unsure: false, details: [detail] } }] };
}

function outcomeOf({ parts }: FaultyChild): Outcome {
  const failed = parts.map((part) => part.outcome).filter((outcome) => !outcome.valid);
  if (failed.length === 1) return failed[0]!;
  return { valid: false, unsure: false, details: failed.flatMap((outcome) => outcome.details) };
}

/** Faults that are fixed by the same edit have the same name. */
function nameOf(fault: Fault): string {
  if (fault.kind === 'missing') return `missing ${JSON.stringify(fault.options)}`;
  if (fault.kind === 'violation')
    return `violation ${fault.rule.keyword} ${'index' in fault.violation && fault.violation.index}`;
  if (fault.kind === 'vendor') return `vendor ${fault.failure.message}`;
  return 'member' in fault ? `key ${fault.member.name}` : fault.kind;
}

/** The faults that all the branches share, or else one fault that lists the alternatives. */
export function mergeBranches(faultSets: readonly NodeFaults[], node: ResolvedNode, rule: Rule): NodeFaults {
  const [first] = faultSets as [NodeFaults];
  if (faultSets.length === 1) return first;
  const errors = faultSets.map((faultSet) => faultSet.faults.filter((fault) => !isNotice(fault)));
  const names = errors.map((faults) => new Set(faults.map(nameOf)));
  const faults = errors[0]!.filter((fault) => fault.kind !== 'missing' && names.every((all) => all.has(nameOf(fault))));
  const options = missingOptions(faultSets);
  const [missing] = faultsOf(first, 'missing');
  if (options) faults.push(options.length > 1 ? { kind: 'missing', options, rule } : { ...missing!, options });

  const children = new Map<PathStep, FaultyChild>();
  for (const step of first.children.keys()) {
    const all = faultSets.map((faultSet) => faultSet.children.get(step));
    if (all.every(isFaulty)) children.set(step, mergeChildFaults(all));
  }
  if (!faults.length && !children.size) faults.push(choiceOf(faultSets, errors, node, rule));
  return { faults: [...faults, ...first.faults.filter(isNotice)], children };
}

/** Where every branch lacks keys: those that all lack, or else the smallest sets that would do. */
function missingOptions(faultSets: readonly NodeFaults[]): (readonly string[])[] | undefined {
  const perBranch = faultSets.map((faultSet) => {
    const faults = faultsOf(faultSet, 'missing');
    const needed = faults.flatMap(({ options }) => (options.length === 1 ? options[0]! : []));
    const choice = faults.find(({ options }) => options.length > 1)?.options;
    return needed.length ? [[...new Set(needed)]] : choice;
  });
  if (!perBranch.every((options) => options !== undefined)) return undefined;
  const all = perBranch.flat().sort((a, b) => a.length - b.length);
  const common = all[0]!.filter((name) => all.every((names) => names.includes(name)));
  if (common.length) return [common];
  const smallest: (readonly string[])[] = [];
  for (const names of all) {
    if (!smallest.some((fewer) => fewer.every((name) => names.includes(name)))) smallest.push(names);
  }
  return smallest;
}

function choiceOf(faultSets: readonly NodeFaults[], errors: readonly Fault[][], node: ResolvedNode, rule: Rule): Fault {
  const refused = faultSets.map((faultSet) => faultsOf(faultSet, 'forbidden'));
  if (
    node.kind === 'object' &&
    refused.every((faults, index) => faults.length === errors[index]!.length && faults[0])
  ) {
    // Each branch refuses the keys of another: the later key is the one that was added.
    const latest = refused.reduce((a, b) => (b[0]!.index > a[0]!.index ? b : a));
    const others = refused.flat().filter(({ member }) => !latest.some((fault) => fault.member === member));
    return { ...latest[0]!, rule, conflicts: [...new Set(others.map(({ member }) => member.name))] };
  }
  return { kind: 'either', options: faultSets, rule };
}
