// From the evaluator's tree of failures to the mistakes that the author made.
import type { ResolvedNode } from '../../syntax/tree.js';
import { evaluate } from '../evaluate/evaluate.js';
import { exemptSchemaKey } from '../evaluate/keywords/objects.js';
import type { Run } from '../evaluate/run.js';
import type { Schema } from '../schema.js';
import { rankBranches } from './branches.js';
import { causesAmong } from './causes.js';
import { listFindings, type Finding } from './findings.js';

const NONE: readonly Finding[] = [];

/** An edit leaves the other documents of a stream as they are. */
const lastFindings = new WeakMap<ResolvedNode, { schema: Schema; findings: readonly Finding[] }>();

/** One finding for each mistake in a document, and the notices. An invalid document has at least one error. */
export function explain(schema: Schema, root: ResolvedNode, run: Run): readonly Finding[] {
  const last = lastFindings.get(root);
  if (last?.schema === schema) return last.findings;
  const check = (node: ResolvedNode): Finding[] => {
    exemptSchemaKey(node);
    const outcome = evaluate(schema, node, run);
    run.pauseIfWaiting();
    return outcome.details.length ? listFindings(schema, node, outcome, run) : [];
  };
  const all = check(root);
  const findings = all.length ? causesAmong(all, root, check) : NONE;
  if (all.length || !run.options.isOneOff) lastFindings.set(root, { schema, findings });
  return findings;
}

/** Of branches that all fail, those that the author seems to have meant. */
export function intendedBranches(
  owner: Schema,
  keyword: 'anyOf' | 'oneOf',
  node: ResolvedNode,
  run: Run,
): readonly Schema[] {
  const all = owner.list(keyword);
  const branches = all.map((schema) => ({ schema, outcome: evaluate(schema, node, run) }));
  run.pauseIfWaiting();
  const { best } = rankBranches(owner, branches, node, run);
  return best.length ? best.map(({ schema }) => schema) : all;
}
