// Reports each mistake once: the clearest faults are fixed in a copy of the document, and the findings that go away with
// them are dropped as mere consequences.
import type { ResolvedNode } from '../../syntax/tree.js';
import type { Finding, NodePath } from './findings.js';
import { applyTrialFixes } from './trial-fixes.js';

type Recheck = (root: ResolvedNode) => Finding[];

const isError = (finding: Finding) => finding.weight === 'error';
const isTypo = (finding: Finding) => finding.meant !== undefined || finding.intendedParent !== undefined;

/** The other kinds of cause, in the order that they are tried after typos. */
const LATER_CAUSES: readonly ((finding: Finding) => boolean)[] = [
  ({ fault, conditional }) => !conditional && (fault.kind === 'value' || fault.kind === 'missing'),
  ({ fault, nodePath }) => fault.kind === 'missing' && fault.when?.object !== nodePath.node,
  ({ fault }) => fault.kind === 'value',
];

const paths = new WeakMap<NodePath, string>();

/** Ends in a separator, so that a prefix of the text is a prefix of the path. */
function pathOf(nodePath: NodePath): string {
  let path = paths.get(nodePath);
  if (path === undefined)
    paths.set(nodePath, (path = nodePath.parent ? `${pathOf(nodePath.parent)}${nodePath.step}\0` : ''));
  return path;
}

function addressOf({ nodePath, fault }: Finding): string {
  if ('member' in fault) return `${pathOf(nodePath)}${fault.member.name}\0key`;
  if (fault.kind === 'missing')
    return `${pathOf(nodePath)}missing ${fault.when?.keys.join()} ${fault.options.length > 1}`;
  if (fault.kind === 'vendor') return pathOf(nodePath) + fault.failure.message;
  if (fault.kind !== 'violation') return pathOf(nodePath) + fault.kind;
  return (
    pathOf(nodePath) + (fault.violation.kind === 'repeat' ? `repeat ${fault.violation.index}` : fault.rule.keyword)
  );
}

export function causesAmong(findings: readonly Finding[], root: ResolvedNode, check: Recheck): Finding[] {
  const causes: Finding[] = [];
  let open = findings.filter((finding) => !isTypo(finding));
  let typos = findings.filter(isTypo);
  let fixed = root;
  if (typos.length && open.some(isError)) {
    fixed = applyTrialFixes(root, typos);
    const after = check(fixed);
    const left = persisting(open, after);
    const gone = open.filter((finding) => isError(finding) && !left.has(finding));
    const explained = explain(gone, typos, after);
    for (const [finding, rest] of left) {
      if (rest !== finding) for (const typo of typosForMissing(finding, typos)) explained.causes.add(typo);
    }
    typos = typos.map((typo) => (explained.causes.has(typo) ? { ...typo, weight: 'error' } : typo));
    causes.push(...explained.unexplained);
    open = [...left.values()];
  }
  for (const isCause of LATER_CAUSES) {
    const found = open.filter(isCause);
    const others = open.filter((finding) => !isCause(finding));
    if (!others.some(isError)) break;
    if (!found.length) continue;
    causes.push(...found);
    fixed = applyTrialFixes(fixed, found);
    open = [...persisting(others, check(fixed)).values()];
  }
  return [...causes, ...typos.filter(({ weight }) => weight !== 'guess'), ...open];
}

/** The findings that the fixed copy still has, each with what is left of it. Nothing new is taken from the copy. */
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

/** Finds the typo behind each error that went away: the nearest one. That typo is an error even in an open object. */
function explain(gone: readonly Finding[], typos: readonly Finding[], after: readonly Finding[]) {
  const causes = new Set<Finding>();
  const unexplained: Finding[] = [];
  const byPath = new Map<string, Finding[]>();
  for (const typo of typos) {
    for (let at: NodePath | undefined = typo.nodePath; at; at = at.parent) {
      if (!byPath.has(pathOf(at))) byPath.set(pathOf(at), []);
      byPath.get(pathOf(at))!.push(typo);
    }
  }
  const faultyPaths = new Set<string>();
  for (const { nodePath } of after.filter(isError)) {
    for (let at: NodePath | undefined = nodePath; at; at = at.parent) faultyPaths.add(pathOf(at));
  }
  for (const finding of gone) {
    let at = finding.nodePath;
    while (!byPath.has(pathOf(at))) at = at.parent!;
    const near = byPath.get(pathOf(at))!;
    const above = near.find(({ nodePath, fault }) => {
      return 'member' in fault && pathOf(finding.nodePath).startsWith(`${pathOf(nodePath)}${fault.member.name}\0`);
    });
    // A value that fits no better under the other key does not show that its key is a typo.
    if (above && !isError(above) && faultyPaths.has(`${pathOf(above.nodePath)}${above.meant}\0`)) {
      unexplained.push(finding);
    } else for (const typo of above ? [above] : typosBehind(finding, near)) causes.add(typo);
  }
  return { causes, unexplained };
}

function typosForMissing({ fault, nodePath }: Finding, typos: readonly Finding[]): Finding[] {
  const wanted = fault.kind === 'missing' ? fault.options.flat() : [];
  return typos.filter((typo) => typo.nodePath === nodePath && wanted.includes(typo.meant!));
}

function typosBehind(finding: Finding, near: readonly Finding[]): Finding[] {
  const direct = typosForMissing(finding, near);
  if (direct.length) return direct;
  return [near.find(isError) ?? near.find(({ weight }) => weight === 'notice') ?? near[0]!];
}
