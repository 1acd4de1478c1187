// Keywords that apply other subschemas to the same node.
import type { ResolvedNode } from '../../../syntax/tree.js';
import { evaluate } from '../evaluate.js';
import type { Check, Checks, Evaluation } from '../evaluation.js';
import { formatOf } from '../formats.js';
import { PASS, REJECTED, type Branch, type Outcome } from '../outcome.js';
import type { Run } from '../run.js';
import { REFERENCE_KEYWORDS, Schema, type ReferenceKeyword } from '../../schema.js';
import { decodeLeniently } from '../../../base/uri.js';
import { applyDiscriminator } from './discriminator.js';
import { typeOf } from './values.js';

export const activeChild = (schema: Schema, keyword: string): Schema | undefined =>
  schema.active(keyword) === undefined ? undefined : schema.child(keyword);

export const activeList = (schema: Schema, keyword: string): readonly Schema[] =>
  schema.active(keyword) === undefined ? [] : schema.list(keyword);

export function combinatorChecks(schema: Schema): Checks {
  const branching = [branchesCheck(schema, 'anyOf'), branchesCheck(schema, 'oneOf')];
  return [
    ...REFERENCE_KEYWORDS.map((keyword) => referenceCheck(schema, keyword)),
    ...activeList(schema, 'allOf').map(
      (part): Check =>
        (node, evaluation) =>
          evaluation.apply('allOf', part, node),
    ),
    ...(schema.dialect.discriminatorBase && schema.keywords.discriminator ? [discriminated(branching)] : branching),
    notCheck(schema),
    conditionCheck(schema),
  ];
}

function referenceCheck(schema: Schema, keyword: ReferenceKeyword): Check | undefined {
  if (typeof schema.active(keyword) !== 'string') return undefined;
  let target: ReturnType<Schema['follow']>;
  return (node, evaluation) => {
    target ??= schema.follow(keyword, evaluation.run);
    if (target instanceof Schema) return evaluation.apply(keyword, target, node);
    evaluation.markUnsure();
    if (!target) return;
    const code = target.unavailable ? 'schema-unavailable' : 'broken-reference';
    evaluation.notice(keyword, { kind: 'schema-error', code, message: target.message });
  };
}

function discriminated(fallback: Checks): Check {
  return (node, evaluation) => {
    if (!applyDiscriminator(node, evaluation)) for (const check of fallback) check?.(node, evaluation);
  };
}

function branchesCheck(schema: Schema, keyword: 'anyOf' | 'oneOf'): Check | undefined {
  const branches = activeList(schema, keyword);
  if (!branches.length) return undefined;
  return (node, evaluation) => {
    let matched: Branch[] | undefined;
    for (let index = 0; index < branches.length; index++) {
      const branch = branches[index]!;
      const outcome = evaluate(branch, node, evaluation.run, false);
      if (keyword === 'anyOf' && outcome === PASS) return;
      if (!outcome.valid) continue;
      if (matched) matched.push({ schema: branch, outcome });
      else matched = [{ schema: branch, outcome }];
    }
    if (!matched) failBranches(keyword, branches, node, evaluation);
    else if (matched.length === 1) evaluation.include(keyword, matched[0]!.outcome);
    else settleMatches(keyword, matched, node, evaluation);
  };
}

/** Where several branches match. */
function settleMatches(keyword: string, matched: readonly Branch[], node: ResolvedNode, evaluation: Evaluation): void {
  const sure = matched.filter((each) => !each.outcome.unsure && !hasUnknownFormat(each.schema, node, evaluation.run));
  if (keyword === 'oneOf' && sure.length > 1) {
    return evaluation.fail(keyword, { kind: 'ambiguous', matches: sure.map((branch) => branch.schema) });
  }
  // Notices come from the branch with the fewest, since the author may have meant that one.
  const { outcome } = (sure.length ? sure : matched).reduce((a, b) =>
    b.outcome.details.length < a.outcome.details.length ? b : a,
  );
  evaluation.include(keyword, outcome);
  if (keyword === 'oneOf') evaluation.markUnsure();
}

/** The schema relies on a format that we do not know to tell its branches apart, so two matches prove nothing. */
const hasUnknownFormat = (branch: Schema, node: ResolvedNode, run: Run) =>
  typeOf(node) === 'string' &&
  [branch, ...branch.referenced(run)].some((schema) => {
    const format = schema.active('format');
    return typeof format === 'string' && !formatOf(schema.dialect, format);
  });

function failBranches(keyword: string, schemas: readonly Schema[], node: ResolvedNode, evaluation: Evaluation): void {
  const branches = evaluation.explain
    ? schemas.map((schema) => ({ schema, outcome: evaluation.probe(schema, node, true) }))
    : [];
  evaluation.fail(keyword, { kind: 'no-branch', branches });
}

function notCheck(schema: Schema): Check | undefined {
  const excluded = activeChild(schema, 'not');
  if (!excluded) return undefined;
  return (node, evaluation) => {
    const outcome = evaluation.probe(excluded, node);
    if (outcome.unsure) forwardSchemaErrors('not', outcome, evaluation);
    else if (outcome.valid) evaluation.fail('not', { kind: 'excluded' });
  };
}

/** An unsure `not` or `if` decides nothing, but a broken reference or pattern in it is still reported. */
function forwardSchemaErrors(keyword: string, outcome: Outcome, evaluation: Evaluation): void {
  evaluation.markUnsure();
  const outcomes = new Set([outcome]);
  for (const { details } of outcomes) {
    for (const detail of details) {
      if (detail.kind === 'schema-error')
        evaluation.notice(keyword, { kind: 'schema-error', code: detail.code, message: detail.message });
      else if ('outcome' in detail) outcomes.add(detail.outcome);
    }
  }
}

/** Evaluates an `if`, including yaml-language-server's `filePatternAssociation` on the file's name. */
export function testCondition(condition: Schema, node: ResolvedNode, run: Run): Outcome {
  const glob = condition.text('filePatternAssociation');
  if (glob !== undefined) {
    const pattern = glob
      .replace(/[.+^${}()|[\]\\]/g, '\\$&')
      .replaceAll('?', '.')
      .replace(/\*+/g, '.*');
    if (!condition.scope.graph.patterns.get(`${pattern}$`).test(decodeLeniently(run.options.fileUri), run))
      return REJECTED;
  }
  return evaluate(condition, node, run, false);
}

function conditionCheck(schema: Schema): Check | undefined {
  const [condition, then, otherwise] = ['if', 'then', 'else'].map((keyword) => activeChild(schema, keyword));
  if (!condition || !(then || otherwise)) return undefined;
  return (node, evaluation) => {
    const outcome = testCondition(condition, node, evaluation.run);
    if (outcome.unsure) forwardSchemaErrors('if', outcome, evaluation);
    else if (outcome.valid && then) evaluation.apply('then', then, node);
    else if (!outcome.valid && otherwise) evaluation.apply('else', otherwise, node);
  };
}
