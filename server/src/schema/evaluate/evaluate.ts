// The one evaluator. Subschemas compile to closures on first use, separately for each kind of node.
import type { OpaqueNode, ResolvedNode } from '../../syntax/tree.js';
import { Evaluation, type Check } from './evaluation.js';
import { arrayChecks } from './keywords/arrays.js';
import { combinatorChecks } from './keywords/combinators.js';
import { objectChecks } from './keywords/objects.js';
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
  /** The node that it is working on, to notice references that come back without going deeper. */
  busyWith: ResolvedNode | undefined;

  readonly type: TypeRule | undefined;
  readonly coerce: ((node: ResolvedNode) => ResolvedNode) | undefined;

  constructor(schema: Schema) {
    this.type = TypeRule.of(schema);
    this.coerce = schema.dialect.coerce?.(schema);
  }

  /** Spelt out, since `this[kind]` is a slow lookup in the hottest loop. */
  checksFor(schema: Schema, kind: Kind): readonly Check[] {
    if (kind === 'scalar') return (this.scalar ??= compile(schema, kind));
    return kind === 'object' ? (this.object ??= compile(schema, kind)) : (this.array ??= compile(schema, kind));
  }
}

/** A result that took fewer steps than this is cheaper to work out again than to keep. */
const WORTH_KEEPING = 24;
const WORTH_KEEPING_IF_FLEETING = 200;

const CYCLE = 'The schema refers to itself in a circle, so that part of it is not checked.';

export const matches = (schema: Schema, node: ResolvedNode, run: Run): boolean =>
  evaluate(schema, node, run, false).valid;

/** With `explain` off it stops at the first breach and says no more than that. */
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
  const known = compiled.memo?.get(node) ?? run.recall(schema, node);
  if (known && !(explain && known === REJECTED)) return known;
  if (compiled.busyWith === node) return cycleOutcome(schema, run);

  const { assumptions, steps } = run;
  const outer = compiled.busyWith;
  const evaluation = new Evaluation(schema, run, explain);
  if (!hasType) evaluation.fail('type', { kind: 'type', types: compiled.type!.types });
  compiled.busyWith = node;
  try {
    for (let index = 0; index < checks.length && !evaluation.done; index++) checks[index]!(node, evaluation);
  } finally {
    compiled.busyWith = outer;
  }
  const outcome = evaluation.outcome();
  const least = run.options.isFleeting ? WORTH_KEEPING_IF_FLEETING : WORTH_KEEPING;
  if (run.assumptions !== assumptions) run.remember(schema, node, outcome);
  else if (run.steps - steps + sizeOf(node) >= least) (compiled.memo ??= new WeakMap()).set(node, outcome);
  return outcome;
}

/** What looking at a node may cost, in steps, even where no subschema goes into it. */
function sizeOf(node: Exclude<ResolvedNode, OpaqueNode>): number {
  if (node.kind === 'scalar') return typeof node.value === 'string' ? node.value.length >> 6 : 0;
  return node.length >> 8;
}

function cycleOutcome(schema: Schema, run: Run): Outcome {
  // OpenAPI's subtypes include the schema whose discriminator chose them.
  if (schema.dialect.discriminatorBase && schema.keywords.discriminator) return PASS;
  // What is said inside a circle hangs on where it was entered, so it must not outlive this run.
  run.assumptions++;
  return { ...UNSURE, details: [{ kind: 'trouble', code: 'broken-reference', message: CYCLE, schema, keyword: '' }] };
}

/** Cheap and telling keywords come first, so that the quick path rejects early. */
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
