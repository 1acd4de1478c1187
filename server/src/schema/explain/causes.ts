// One cause gives one problem: mend the plainest faults in a copy, and drop whatever goes away with them.
import type { ResolvedNode } from '../../syntax/tree.js';
import type { Finding, NodePath } from './findings.js';
import { applyTrialFixes } from './trial-fixes.js';

type Recheck = (root: ResolvedNode) => Finding[];

const isError = (finding: Finding) => finding.weight === 'error';
const isSlip = (finding: Finding) => finding.meant !== undefined || finding.home !== undefined;

/** After slips, in the order that they are tried. */
const LATER_CAUSES: readonly ((finding: Finding) => boolean)[] = [
  ({ fault, conditional }) => !conditional && (fault.kind === 'value' || fault.kind === 'missing'),
  ({ fault, trail }) => fault.kind === 'missing' && fault.when?.object !== trail.node,
  ({ fault }) => fault.kind === 'value',
];

const paths = new WeakMap<NodePath, string>();

/** Ends in a separator, so that a prefix of the text is a prefix of the path. */
function pathOf(trail: NodePath): string {
  let path = paths.get(trail);
  if (path === undefined) paths.set(trail, (path = trail.parent ? `${pathOf(trail.parent)}${trail.step}\0` : ''));
  return path;
}

function addressOf({ trail, fault }: Finding): string {
  if ('member' in fault) return `${pathOf(trail)}${fault.member.name}\0key`;
  if (fault.kind === 'missing') return `${pathOf(trail)}missing ${fault.when?.keys.join()} ${fault.options.length > 1}`;
  if (fault.kind === 'vendor') return pathOf(trail) + fault.failure.message;
  if (fault.kind !== 'breach') return pathOf(trail) + fault.kind;
  return pathOf(trail) + (fault.breach.kind === 'repeat' ? `repeat ${fault.breach.index}` : fault.rule.keyword);
}

export function causesAmong(findings: readonly Finding[], root: ResolvedNode, check: Recheck): Finding[] {
  const causes: Finding[] = [];
  let open = findings.filter((finding) => !isSlip(finding));
  let slips = findings.filter(isSlip);
  let mended = root;
  if (slips.length && open.some(isError)) {
    mended = applyTrialFixes(root, slips);
    const after = check(mended);
    const left = persisting(open, after);
    const gone = open.filter((finding) => isError(finding) && !left.has(finding));
    const explained = explain(gone, slips, after);
    for (const [finding, rest] of left) {
      if (rest !== finding) for (const slip of slipsForMissing(finding, slips)) explained.causes.add(slip);
    }
    slips = slips.map((slip) => (explained.causes.has(slip) ? { ...slip, weight: 'error' } : slip));
    causes.push(...explained.unexplained);
    open = [...left.values()];
  }
  for (const isCause of LATER_CAUSES) {
    const found = open.filter(isCause);
    const others = open.filter((finding) => !isCause(finding));
    if (!others.some(isError)) break;
    if (!found.length) continue;
    causes.push(...found);
    mended = applyTrialFixes(mended, found);
    open = [...persisting(others, check(mended)).values()];
  }
  return [...causes, ...slips.filter(({ weight }) => weight !== 'guess'), ...open];
}

/** The findings that the mended copy still has, each with what is left of it. Nothing new is taken from the copy. */
function persisting(before: readonly Finding[], after: readonly Finding[]): Map<Finding, Finding> {
  const remaining = new Map<string, Finding[]>();
  for (const finding of after) {
    const address = addressOf(finding);
    remaining.set(address, [...(remaining.get(address) ?? []), finding]);
  }
  const left = new Map<Finding, Finding>();
  for (const finding of before) {
    const again = isError(finding) ? remaining.get(addressOf(finding)) : [finding];
    const rest = again && (finding.fault.kind === 'missing' ? stillMissing(finding, again) : finding);
    if (rest) left.set(finding, rest);
  }
  return left;
}

function stillMissing(finding: Finding, again: readonly Finding[]): Finding | undefined {
  const { fault } = finding;
  if (fault.kind !== 'missing') return finding;
  const names = new Set(again.flatMap((each) => (each.fault.kind === 'missing' ? each.fault.options.flat() : [])));
  const options = fault.options.map((option) => option.filter((name) => names.has(name))).filter((each) => each.length);
  if (options.flat().length === fault.options.flat().length) return finding;
  return options.length ? { ...finding, fault: { ...fault, options } } : undefined;
}

/** Finds the slip behind each error that went away: the nearest one. That slip is an error even in an open object. */
function explain(gone: readonly Finding[], slips: readonly Finding[], after: readonly Finding[]) {
  const causes = new Set<Finding>();
  const unexplained: Finding[] = [];
  const byPath = new Map<string, Finding[]>();
  for (const slip of slips) {
    for (let at: NodePath | undefined = slip.trail; at; at = at.parent) {
      if (!byPath.has(pathOf(at))) byPath.set(pathOf(at), []);
      byPath.get(pathOf(at))!.push(slip);
    }
  }
  const faultyPaths = new Set<string>();
  for (const { trail } of after.filter(isError)) {
    for (let at: NodePath | undefined = trail; at; at = at.parent) faultyPaths.add(pathOf(at));
  }
  for (const finding of gone) {
    let at = finding.trail;
    while (!byPath.has(pathOf(at))) at = at.parent!;
    const near = byPath.get(pathOf(at))!;
    const above = near.find(({ trail, fault }) => {
      return 'member' in fault && pathOf(finding.trail).startsWith(`${pathOf(trail)}${fault.member.name}\0`);
    });
    // A value that fits no better under the other key does not show that its key is a slip.
    if (above && !isError(above) && faultyPaths.has(`${pathOf(above.trail)}${above.meant}\0`)) {
      unexplained.push(finding);
    } else for (const slip of above ? [above] : slipsBehind(finding, near)) causes.add(slip);
  }
  return { causes, unexplained };
}

function slipsForMissing({ fault, trail }: Finding, slips: readonly Finding[]): Finding[] {
  const wanted = fault.kind === 'missing' ? fault.options.flat() : [];
  return slips.filter((slip) => slip.trail === trail && wanted.includes(slip.meant!));
}

function slipsBehind(finding: Finding, near: readonly Finding[]): Finding[] {
  const direct = slipsForMissing(finding, near);
  if (direct.length) return direct;
  return [near.find(isError) ?? near.find(({ weight }) => weight === 'notice') ?? near[0]!];
}
