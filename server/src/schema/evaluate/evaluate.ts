// The one evaluator. Subschemas compile to closures on first use, separately for each kind of node.
// Its hot loops count indexes: `for...of` is slow until V8 has optimised it, and a short run ends before that.
import type { OpaqueNode, ResolvedNode } from '../../syntax/tree.js';
import { Evaluation, type Check } from './evaluation.js';
import { arrayChecks } from './keywords/arrays.js';
import { combinatorChecks } from './keywords/combinators.js';
import { lacksAny, namesIn, objectChecks } from './keywords/objects.js';
import { scalarChecks } from './keywords/scalars.js';
import { unevaluatedChecks } from './keywords/unevaluated.js';
import { TypeRule, valueChecks } from './keywords/values.js';
import { vendorChecks } from './keywords/vendor.js';
import { PASS, REJECTED, UNSURE, type Outcome } from './outcome.js';
import type { Run } from './run.js';
import type { Schema } from '../schema.js';

type Kind = 'scalar' | 'object' | 'array';

export class Compiled {
  private scalar: readonly Check[] | undefined;
  private object: readonly Check[] | undefined;
  private array: readonly Check[] | undefined;
  memo: WeakMap<ResolvedNode, Outcome> | undefined;
  /** The node under evaluation, to detect a circle of references that never reaches a child. */
  inProgress: ResolvedNode | undefined;

  readonly type: TypeRule | undefined;
  readonly required: readonly string[];
  readonly coerce: ((node: ResolvedNode) => ResolvedNode) | undefined;

  constructor(schema: Schema) {
    this.type = TypeRule.of(schema);
    this.required = schema.dialect.keyAliases ? [] : namesIn(schema.active('required'));
    this.coerce = schema.dialect.coerce?.(schema);
  }

  /** Spelt out, since `this[kind]` is a slow lookup in the hottest loop. */
  checksFor(schema: Schema, kind: Kind): readonly Check[] {
    if (kind === 'scalar') return (this.scalar ??= compile(schema, kind));
    return kind === 'object' ? (this.object ??= compile(schema, kind)) : (this.array ??= compile(schema, kind));
  }
}

/** A result that took fewer steps than this is cheaper to work out again than to keep. */
const MIN_STEPS_TO_MEMOISE = 24;
const MIN_STEPS_TO_MEMOISE_ONCE = 1000;

const CYCLE = 'The schema refers to itself in a circle, so that part of it is not checked.';

export const matches = (schema: Schema, node: ResolvedNode, run: Run): boolean =>
  evaluate(schema, node, run, false).valid;

/** With `explain` off it stops at the first violation and gives only the verdict. */
export function evaluate(schema: Schema, node: ResolvedNode, run: Run, explain = true): Outcome {
  if (schema.raw === false) return { valid: false, unsure: false, details: [{ kind: 'never', schema, keyword: '' }] };
  if (schema.raw === true) return PASS;
  const compiled = (schema.compiled ??= new Compiled(schema));
  if (compiled.coerce) node = compiled.coerce(node);
  if (node.kind === 'opaque') return UNSURE;

  const hasType = compiled.type?.allows(node) ?? true;
  run.step();
  if (!hasType && !explain) return REJECTED;
  const checks = compiled.checksFor(schema, node.kind);
  if (hasType && !checks.length) return PASS;
  const known = compiled.memo?.get(node) ?? (run.assumptions ? run.recall(schema, node) : undefined);
  if (known && !(explain && known === REJECTED)) return known;
  if (compiled.inProgress === node) return cycleOutcome(schema, run);

  // Branches are mostly told apart by the keys that they demand.
  if (!explain && node.kind === 'object' && lacksAny(node, compiled.required)) return REJECTED;

  const { assumptions, steps } = run;
  const outer = compiled.inProgress;
  const evaluation = new Evaluation(schema, run, explain);
  if (!hasType) evaluation.fail('type', { kind: 'type', types: compiled.type!.types });
  compiled.inProgress = node;
  try {
    for (let index = 0; index < checks.length && !evaluation.done; index++) checks[index]!(node, evaluation);
  } finally {
    compiled.inProgress = outer;
  }
  const outcome = evaluation.outcome();
  const isCostly = run.options.isOneOff
    ? run.steps - steps >= MIN_STEPS_TO_MEMOISE_ONCE
    : run.steps - steps + sizeOf(node) >= MIN_STEPS_TO_MEMOISE;
  if (run.assumptions !== assumptions) run.remember(schema, node, outcome);
  else if (isCostly) (compiled.memo ??= new WeakMap()).set(node, outcome);
  return outcome;
}

/** What looking at a node may cost, in steps, even where no subschema goes into it. */
function sizeOf(node: Exclude<ResolvedNode, OpaqueNode>): number {
  if (node.kind === 'scalar') return typeof node.value === 'string' ? node.value.length >> 6 : 0;
  return node.length >> 8;
}

function cycleOutcome(schema: Schema, run: Run): Outcome {
  // A subtype includes the schema whose discriminator chose them.
  if (schema.dialect.discriminatorBase && schema.keywords.discriminator) return PASS;
  // A result inside a circle depends on where the circle was entered, so it must not be memoised.
  run.assumptions++;
  return {
    ...UNSURE,
    details: [{ kind: 'schema-error', code: 'broken-reference', message: CYCLE, schema, keyword: '' }],
  };
}

/** Cheap keywords come first, so that the quick path rejects early. */
function compile(schema: Schema, kind: Kind): Check[] {
  const own = kind === 'scalar' ? scalarChecks : kind === 'object' ? objectChecks : arrayChecks;
  const checks = [
    ...valueChecks(schema),
    ...own(schema),
    ...combinatorChecks(schema),
    ...unevaluatedChecks(schema, kind),
    ...vendorChecks(schema, kind),
  ];
  return checks.filter((check) => check !== undefined) as Check[];
}
