// A schema that was guessed from a generic file name may be meant for quite another kind of file.
import { Declarations } from '../../schema/explain/declarations.js';
import type { Finding } from '../../schema/explain/findings.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { nearest } from '../../base/similarity.js';
import { membersOf } from '../../syntax/members.js';
import { resolve, type ResolvedNode } from '../../syntax/tree.js';

const SAMPLED_KEYS = 50;

/** True where the document has errors and is of another type, or the schema knows less than half of its top-level keys. */
export function isSchemaMismatch(schema: Schema, root: ResolvedNode, findings: readonly Finding[], run: Run): boolean {
  const errors = findings.filter(({ weight }) => weight === 'error');
  if (!errors.length) return false;
  // A lone word is a first key being typed.
  if (errors.some(({ trail, fault }) => !trail.parent && fault.kind === 'value')) return root.kind !== 'scalar';
  let [node, declared] = [root, Declarations.of([schema], run)];
  if (node.kind === 'array' && node.children[0]) [node, declared] = [resolve(node.children[0]), declared.at(0, run)];
  if (node.kind !== 'object') return false;
  const keys = membersOf(node)
    .slice(0, SAMPLED_KEYS)
    .map((member) => member.name)
    .filter((name) => name !== '$schema');
  const faulty = new Set(errors.map(({ trail, fault }) => (fault.kind === 'value' ? trail.node : undefined)));
  const fitsAsOther = (name: string) =>
    declared.takesOthers && !faulty.has(resolve(membersOf(node).find((each) => each.name === name)!.value));
  const fitting = keys.filter(
    (name) => declared.declares(name, run) || nearest(name, declared.names, 'sure') !== undefined || fitsAsOther(name),
  );
  return fitting.length * 2 < keys.length;
}
