// How far a value is from a subschema, in mistakes. The weights rank branches and mean nothing else.
import { memberOf, membersOf } from '../../syntax/members.js';
import type { ObjectNode, ResolvedNode } from '../../syntax/tree.js';
import type { Branch, Outcome } from '../evaluate/outcome.js';
import type { Run } from '../evaluate/run.js';
import { nearest } from '../../base/similarity.js';
import { Declarations } from './declarations.js';
import { faultsOf, isFaulty, isRefusedKey, type FaultyChild, type NodeFaults } from './fault.js';
import { nodeFaultsOf, faultsOfChild } from './node-faults.js';
import { misspeltValueOf, valueFault } from './expectations.js';

const COSTS = {
  /** A key that the subschema has never heard of says most against it. */
  undeclaredKey: 1,
  forbiddenKey: 0.5,
  /** A key that only `additionalProperties` speaks of. */
  otherKey: 0.25,
  /** On top, for a key that another branch names, which makes it no typo. */
  keyOfOtherBranch: 0.4,
  typo: 0.4,
  /** For any number of keys, so that `a` and `b, c` stay equal ways to complete an object. */
  missingKeys: 1,
  wrongValue: 0.7,
  /** The least for a fault further down, which shows that the way there was right. */
  deepFault: 0.3,
  rule: 1,
};

/** The first keys of a wide object tell enough. */
const MAX_WEIGHED_KEYS = 200;

const costs = new WeakMap<Outcome, number>();

/** Gives each branch's cost, which also counts the keys that only other branches declare. */
export function branchCosts(branches: readonly Branch[], node: ResolvedNode, run: Run): (branch: Branch) => number {
  const keys = node.kind === 'object' ? membersOf(node).slice(0, MAX_WEIGHED_KEYS) : [];
  const declarations = ({ schema }: Branch) => Declarations.of([schema], run);
  const known = keys.filter(({ name }) => branches.some((branch) => declarations(branch).names.has(name)));
  return (branch) => {
    const foreign = known.filter(({ name }) => !declarations(branch).declares(name, run));
    return costOf(branch.outcome, node, run) + foreign.length * COSTS.keyOfOtherBranch;
  };
}

function costOf(outcome: Outcome, node: ResolvedNode, run: Run): number {
  if (outcome.valid) return 0;
  let cost = costs.get(outcome);
  if (cost !== undefined) return cost;
  const faultSet = nodeFaultsOf(outcome, node, run);
  cost =
    faultSet.faults.filter(({ kind }) => kind === 'violation' || kind === 'vendor' || kind === 'either').length *
    COSTS.rule;
  for (const child of faultSet.children.values()) if (isFaulty(child)) cost += childCost(child, run);
  if (node.kind === 'object') cost += keysCost(faultSet, node, Declarations.of([outcome.details[0]!.schema], run), run);
  costs.set(outcome, cost);
  return cost;
}

function childCost(child: FaultyChild, run: Run): number {
  run.step();
  const fault = valueFault(faultsOfChild(child, run));
  if (fault) return misspeltValueOf(child.node, fault.expectations) === undefined ? COSTS.wrongValue : COSTS.typo;
  const inner = Math.max(...child.parts.map(({ outcome }) => costOf(outcome, child.node, run)));
  return COSTS.deepFault + ((COSTS.wrongValue - COSTS.deepFault) * inner) / (1 + inner);
}

function keysCost(faultSet: NodeFaults, node: ObjectNode, declared: Declarations, run: Run): number {
  const refused = new Set(faultSet.faults.filter(isRefusedKey).map((each) => each.member));
  const renamed = new Set<string>();
  let absent: string[] | undefined;
  let cost = 0;
  for (const member of membersOf(node).slice(0, MAX_WEIGHED_KEYS)) {
    const isRefused = refused.has(member);
    if (!isRefused && declared.declares(member.name, run)) continue;
    absent ??= [...declared.names].filter((name) => !memberOf(node, name));
    const meant = nearest(member.name, absent, isRefused ? 'likely' : 'sure');
    if (meant !== undefined) renamed.add(meant);
    if (meant !== undefined) cost += COSTS.typo;
    else if (isRefused) cost += COSTS.undeclaredKey + COSTS.forbiddenKey;
    else cost += declared.takesOthers ? COSTS.otherKey : COSTS.undeclaredKey;
  }
  const isFixed = (names: readonly string[]) => names.every((name) => renamed.has(name));
  return faultsOf(faultSet, 'missing').every(({ options }) => options.some(isFixed)) ? cost : cost + COSTS.missingKeys;
}
