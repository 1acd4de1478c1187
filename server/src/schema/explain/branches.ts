// Of branches that all fail, which one did the author mean? Type decides first, then tags, then the cost of mending.
import type { ResolvedNode } from '../../syntax/tree.js';
import { discriminate } from '../evaluate/keywords/discriminator.js';
import type { Branch, Detail } from '../evaluate/outcome.js';
import type { Run } from '../evaluate/run.js';
import type { Schema } from '../schema.js';
import { rivalCosts } from './cost.js';
import { Declarations } from './declarations.js';
import { isFaulty, NodeFaultsBuilder, type NodeFaults, type PathStep } from './fault.js';
import { nodeFaultsOf, faultsOfChild } from './node-faults.js';
import { mergeBranches, mergeChildFaults, mergeValueFaults } from './merge-branches.js';
import { slipFor, valueFault } from './expectations.js';

interface Candidate extends Branch {
  readonly level: NodeFaults;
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

/** The keys whose scalar values are not among the words that a branch allows. */
function refusedWords({ level }: Candidate, run: Run): string[] {
  return [...level.children].flatMap(([step, child]) => {
    if (typeof step !== 'string' || child.node.kind !== 'scalar' || !isFaulty(child)) return [];
    const wants = valueFault(faultsOfChild(child, run))?.wants;
    return wants?.every(({ kind }) => kind === 'values' || kind === 'pattern') ? [step] : [];
  });
}

export function rankBranches(owner: Schema, branches: readonly Branch[], node: ResolvedNode, run: Run): Ranking {
  const typed = branches
    .map(({ schema, outcome }) => ({ schema, outcome, level: nodeFaultsOf(outcome, node, run) }))
    .filter(({ level }) => !valueFault(level));
  if (typed.length < 2) return { possible: typed, best: typed, tags: [] };
  const named = discriminate(owner, node, run);
  const chosen = typed.filter(({ schema }) => schema === named);
  if (chosen.length) return { possible: chosen, best: chosen, tags: [] };

  const refused = new Map(typed.map((candidate) => [candidate, refusedWords(candidate, run)]));
  const accepts = ({ schema, level }: Candidate, key: string) =>
    !isFaulty(level.children.get(key)) && Declarations.of([schema], run).at(key, run).listsValues;
  const tags = [...new Set([...refused.values()].flat())].filter((key) => typed.some((each) => accepts(each, key)));
  const possible = lowest(typed, (each) => refused.get(each)!.filter((key) => tags.includes(key)).length);
  const best = possible.length > 1 ? lowest(possible, rivalCosts(possible, node, run)) : possible;
  return { possible, best, tags: tags.filter((key) => best.every((each) => accepts(each, key))) };
}

export function judgeBranches(detail: Extract<Detail, { kind: 'no-branch' }>, node: ResolvedNode, run: Run): NodeFaults {
  const { possible, best, tags } = rankBranches(detail.schema, detail.branches, node, run);
  if (!best.length) {
    const levels = detail.branches.map(({ outcome }) => nodeFaultsOf(outcome, node, run));
    return mergeValueFaults(levels, node, detail);
  }
  const levels = best.map(({ level }) => level);
  const level = withUnknownTag(mergeBranches(levels, node, detail), best, possible, run);
  if (!tags.length || node.kind !== 'object') return level;
  const tagged = new NodeFaultsBuilder().include(level, { when: { object: node, keys: tags } }).build();
  // The tag has nothing to do with a value that is wrong in every branch.
  const isAlwaysWrong = (step: PathStep) =>
    detail.branches.every(({ outcome }) => isFaulty(nodeFaultsOf(outcome, node, run).children.get(step)));
  const children = [...tagged.children].map(
    ([step, child]) => [step, isAlwaysWrong(step) ? level.children.get(step)! : child] as const,
  );
  return { faults: tagged.faults, children: new Map(children) };
}

/** A tag that no branch knows is told all its values. Unless it is a slip, nobody knows what else is wrong. */
function withUnknownTag(level: NodeFaults, best: readonly Candidate[], possible: readonly Candidate[], run: Run): NodeFaults {
  for (const key of refusedWords(best[0]!, run)) {
    const refusing = possible.filter((each) => refusedWords(each, run).includes(key));
    const own = level.children.get(key);
    if (!own || refusing.length < 2) continue;
    const all = refusing.map((each) => each.level.children.get(key)!);
    const wantsOf = (child: typeof own) => valueFault(faultsOfChild(child, run))?.wants ?? [];
    // A list that the branches share is no tag.
    if (new Set(all.map((child) => wantsOf(child)[0]?.schema)).size < 2) continue;
    const isSlip = slipFor(own.node, wantsOf(own)) !== undefined;
    const children = new Map(isSlip ? level.children : []).set(key, mergeChildFaults(all));
    return { faults: isSlip ? level.faults : [], children };
  }
  return level;
}
