// Of branches that all fail, which one did the author mean? The type decides first, then tags (keys whose values tell
// the branches apart), then the cost of fixing the value.
import type { ResolvedNode } from '../../syntax/tree.js';
import { discriminate } from '../evaluate/keywords/discriminator.js';
import type { Branch, Detail } from '../evaluate/outcome.js';
import type { Run } from '../evaluate/run.js';
import type { Schema } from '../schema.js';
import { branchCosts } from './cost.js';
import { Declarations } from './declarations.js';
import { isFaulty, NodeFaultsBuilder, type NodeFaults, type PathStep } from './fault.js';
import { nodeFaultsOf, faultsOfChild } from './node-faults.js';
import { mergeBranches, mergeChildFaults, mergeValueFaults } from './merge-branches.js';
import { misspeltValueOf, valueFault } from './expectations.js';

interface Candidate extends Branch {
  readonly faultSet: NodeFaults;
}

interface Ranking {
  /** Those for the node's type whose tags are not contradicted. */
  readonly possible: readonly Candidate[];
  /** Those of them that are nearest. */
  readonly best: readonly Candidate[];
  /** The keys whose values ruled others out. */
  readonly tags: readonly string[];
}

const TIE = 1e-6;

function lowest<T>(all: readonly T[], score: (each: T) => number): T[] {
  const scores = all.map(score);
  const least = scores.reduce((a, b) => Math.min(a, b), Infinity);
  return all.filter((_, index) => scores[index]! <= least + TIE);
}

/** The keys whose scalar values are not among those that a branch allows. */
function keysWithRefusedValues({ faultSet }: Candidate, run: Run): string[] {
  return [...faultSet.children].flatMap(([step, child]) => {
    if (typeof step !== 'string' || child.node.kind !== 'scalar' || !isFaulty(child)) return [];
    const expectations = valueFault(faultsOfChild(child, run))?.expectations;
    return expectations?.every(({ kind }) => kind === 'values' || kind === 'pattern') ? [step] : [];
  });
}

export function rankBranches(owner: Schema, branches: readonly Branch[], node: ResolvedNode, run: Run): Ranking {
  const typed = branches
    .map(({ schema, outcome }) => ({ schema, outcome, faultSet: nodeFaultsOf(outcome, node, run) }))
    .filter(({ faultSet }) => !valueFault(faultSet));
  if (typed.length < 2) return { possible: typed, best: typed, tags: [] };
  const named = discriminate(owner, node, run);
  const chosen = typed.filter(({ schema }) => schema === named);
  if (chosen.length) return { possible: chosen, best: chosen, tags: [] };

  const refused = new Map(typed.map((candidate) => [candidate, keysWithRefusedValues(candidate, run)]));
  const accepts = ({ schema, faultSet }: Candidate, key: string) =>
    !isFaulty(faultSet.children.get(key)) && Declarations.of([schema], run).at(key, run).listsValues;
  const tags = [...new Set([...refused.values()].flat())].filter((key) => typed.some((each) => accepts(each, key)));
  const possible = lowest(typed, (each) => refused.get(each)!.filter((key) => tags.includes(key)).length);
  const best = possible.length > 1 ? lowest(possible, branchCosts(possible, node, run)) : possible;
  return { possible, best, tags: tags.filter((key) => best.every((each) => accepts(each, key))) };
}

export function faultsOfBranches(
  detail: Extract<Detail, { kind: 'no-branch' }>,
  node: ResolvedNode,
  run: Run,
): NodeFaults {
  const { possible, best, tags } = rankBranches(detail.schema, detail.branches, node, run);
  if (!best.length) {
    const faultSets = detail.branches.map(({ outcome }) => nodeFaultsOf(outcome, node, run));
    return mergeValueFaults(faultSets, node, detail);
  }
  const faultSets = best.map(({ faultSet }) => faultSet);
  const faultSet = withUnknownTag(mergeBranches(faultSets, node, detail), best, possible, run);
  if (!tags.length || node.kind !== 'object') return faultSet;
  const tagged = new NodeFaultsBuilder().include(faultSet, { when: { object: node, keys: tags } }).build();
  // The tag has nothing to do with a value that is wrong in every branch.
  const isAlwaysWrong = (step: PathStep) =>
    detail.branches.every(({ outcome }) => isFaulty(nodeFaultsOf(outcome, node, run).children.get(step)));
  const children = [...tagged.children].map(
    ([step, child]) => [step, isAlwaysWrong(step) ? faultSet.children.get(step)! : child] as const,
  );
  return { faults: tagged.faults, children: new Map(children) };
}

/** Where no branch accepts a tag, lists the values of all of them. Other faults are kept only if the tag is a mere typo. */
function withUnknownTag(
  faultSet: NodeFaults,
  best: readonly Candidate[],
  possible: readonly Candidate[],
  run: Run,
): NodeFaults {
  for (const key of keysWithRefusedValues(best[0]!, run)) {
    const refusing = possible.filter((each) => keysWithRefusedValues(each, run).includes(key));
    const own = faultSet.children.get(key);
    if (!own || refusing.length < 2) continue;
    const all = refusing.map((each) => each.faultSet.children.get(key)!);
    const wantsOf = (child: typeof own) => valueFault(faultsOfChild(child, run))?.expectations ?? [];
    // A list that the branches share is no tag.
    if (new Set(all.map((child) => wantsOf(child)[0]?.schema)).size < 2) continue;
    const isTypo = misspeltValueOf(own.node, wantsOf(own)) !== undefined;
    const children = new Map(isTypo ? faultSet.children : []).set(key, mergeChildFaults(all));
    return { faults: isTypo ? faultSet.faults : [], children };
  }
  return faultSet;
}
