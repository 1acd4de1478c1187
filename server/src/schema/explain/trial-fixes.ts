// Trial copies of a document with some faults fixed. They are only evaluated, so their offsets mean nothing.
import { hasAllMembers, membersOf } from '../../syntax/members.js';
import { resolve, UNKNOWN_VALUE, type PropertyNode, type ResolvedNode, type ValueNode } from '../../syntax/tree.js';
import { keyNode } from '../evaluate/keywords/objects.js';
import type { PathStep } from './fault.js';
import type { Finding, NodePath } from './findings.js';
import { misspeltValueOf } from './expectations.js';

interface Changes {
  value?: ResolvedNode;
  readonly renames: Map<string, string>;
  readonly additions: Set<string>;
  readonly below: Map<PathStep, Changes>;
}

const noChanges = (): Changes => ({ renames: new Map(), additions: new Set(), below: new Map() });

function changesBelow({ below }: Changes, step: PathStep): Changes {
  if (!below.has(step)) below.set(step, noChanges());
  return below.get(step)!;
}

const changesAt = (root: Changes, { parent, step }: NodePath): Changes =>
  parent ? changesBelow(changesAt(root, parent), step) : root;

/** Typos are corrected. Other wrong values, and missing ones, become opaque, which every rule accepts. */
export function applyTrialFixes(root: ResolvedNode, findings: readonly Finding[]): ResolvedNode {
  const all = noChanges();
  for (const { nodePath, fault, meant, intendedParent } of findings) {
    const changes = changesAt(all, nodePath);
    if ('member' in fault && meant !== undefined) changes.renames.set(fault.member.name, meant);
    if ('member' in fault && intendedParent) {
      const target =
        'inside' in intendedParent
          ? changesBelow(changes, intendedParent.inside)
          : changesAt(all, intendedParent.outer);
      target.additions.add(fault.member.name);
    }
    if (fault.kind === 'missing') for (const name of fault.options[0]!) changes.additions.add(name);
    if (fault.kind === 'value') {
      const word = misspeltValueOf(nodePath.node, fault.expectations);
      changes.value = word === undefined ? UNKNOWN_VALUE : keyNode(word);
    }
  }
  return resolve(apply(root, all));
}

function apply(written: ValueNode, changes: Changes | undefined): ValueNode {
  if (!changes) return written;
  const node = changes.value ?? resolve(written);
  if (node.kind === 'array') {
    return { ...node, children: node.children.map((item, index) => apply(item, changes.below.get(index))) };
  }
  if (node.kind !== 'object') return changes.additions.size ? UNKNOWN_VALUE : node;
  const children = membersOf(node).map((member) => {
    const [name, below] = [changes.renames.get(member.name), changes.below.get(member.name)];
    return name === undefined && !below ? member : property(name ?? member.name, apply(member.value, below));
  });
  for (const name of changes.additions) children.push(property(name, UNKNOWN_VALUE));
  return { ...node, children, regular: true, partial: !hasAllMembers(node) };
}

function property(name: string, value: ValueNode): PropertyNode {
  return { kind: 'property', role: 'member', name, key: keyNode(name), value, length: 0, valueOffset: 0 };
}
