// `x-kubernetes-validations`: a CRD's rules in CEL, evaluated as when a resource is created.
import type { KeywordContext, VendorKeyword } from '../../../schema/evaluate/keywords/vendor.js';
import type { Run } from '../../../schema/evaluate/run.js';
import { isValueList, isValueMap, type Value, type ValueMap } from '../../../syntax/value.js';
import { CelInterpreter, type CelScope } from '../cel/interpreter.js';
import { parseCel, type ParsedCel } from '../cel/parser.js';
import { CelSyntaxError } from '../cel/tokens.js';
import { CelError, optional, Undecidable, UNKNOWN, type CelValue } from '../cel/values.js';
import { celInput } from './cel-input.js';

/** The API server's limit for one rule. We count a little differently, so passing it leaves the rule undecided. */
const COST_LIMIT = 1_000_000;
const MAX_MESSAGE_LENGTH = 5 * 1024;

class CostLimitExceeded extends Error {}

interface ValidationRule {
  /** Undefined where it does not parse. */
  readonly expression: ParsedCel | undefined;
  readonly written: ValueMap;
}

export const validations: VendorKeyword = (written, schema, kind) => {
  const rules = (isValueList(written) ? written : [])
    .filter(isValueMap)
    .map((rule) => ({ expression: parse(rule.rule), written: rule }))
    // A new resource has no `oldSelf`, and only a rule that asks for it as an optional value is run without.
    .filter((rule) => !rule.expression?.variables.has('oldSelf') || rule.written.optionalOldSelf === true);
  if (!rules.length) return undefined;
  return (node, context) => {
    const self = celInput(node, schema.keywords);
    if (self === UNKNOWN) return context.unsure();
    if (self === null) return;
    const scope = { name: 'self', value: self, outer: { name: 'oldSelf', value: optional(undefined) } };
    for (const rule of rules) check(rule, scope, kind !== 'scalar', context);
  };
};

function check(
  { expression, written }: ValidationRule,
  scope: CelScope,
  isCollection: boolean,
  context: KeywordContext,
): void {
  const result = evaluate(expression, scope, context.run);
  if (result === true) return;
  if (result !== false && !(result instanceof CelError)) return context.unsure();
  const computed = result === false ? evaluate(parse(written.messageExpression), scope, context.run) : undefined;
  const own = messageText(computed) ?? messageText(written.message);
  const source = (written.rule as string).trim().replace(/\s+/g, ' ');
  const message =
    result === false
      ? (own ?? `This breaks a rule of the CRD: ${source}`)
      : `A rule of the CRD fails because ${result.message}: ${own ?? source}`;
  const path = fieldPathSteps(written.fieldPath);
  context.fail({ code: 'validation-rule', message, path, onKey: isCollection });
}

function parse(source: Value | undefined): ParsedCel | undefined {
  try {
    return typeof source === 'string' ? parseCel(source) : undefined;
  } catch (error) {
    if (error instanceof CelSyntaxError) return undefined;
    throw error;
  }
}

/** Undefined where we cannot tell what the API server would get. */
function evaluate(expression: ParsedCel | undefined, scope: CelScope, run: Run): CelValue | CelError | undefined {
  let cost = 0;
  const interpreter = new CelInterpreter((amount) => {
    run.step();
    if ((cost += amount) > COST_LIMIT) throw new CostLimitExceeded();
  });
  try {
    return expression && interpreter.evaluate(expression.root, scope);
  } catch (error) {
    if (error instanceof CelError) return error;
    if (error instanceof Undecidable || error instanceof CostLimitExceeded || error instanceof RangeError)
      return undefined;
    throw error;
  }
}

/** A message must be one line that is not empty. */
function messageText(value: unknown): string | undefined {
  const text = typeof value === 'string' ? value.trim() : '';
  return text && text.length <= MAX_MESSAGE_LENGTH && !text.includes('\n') ? text : undefined;
}

/** The keys of a path such as `.limits['example.com/gpu']`. */
function fieldPathSteps(path: Value | undefined): string[] {
  const steps = typeof path === 'string' ? [...path.matchAll(/\.([^.[\]]+)|\['((?:\\.|[^'\\])*)'\]/gy)] : [];
  return steps.map(([, plain, quoted]) => plain ?? quoted!.replace(/\\(.)/g, '$1'));
}
