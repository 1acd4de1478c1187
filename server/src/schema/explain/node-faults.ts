// Flattens an outcome into the faults of one node: references and `allOf` are followed, and of failed branches the
// intended ones are chosen.
import type { ResolvedNode } from '../../syntax/tree.js';
import { namesIn } from '../evaluate/keywords/objects.js';
import type { Violation, Detail, Outcome, Rule } from '../evaluate/outcome.js';
import type { Run } from '../evaluate/run.js';
import type { Schema } from '../schema.js';
import { faultsOfBranches } from './branches.js';
import { childMessage, customMessage } from './custom-message.js';
import {
  NodeFaultsBuilder,
  NO_CHILDREN,
  type FaultyChild,
  type Condition,
  type Fault,
  type NodeFaults,
} from './fault.js';
import { valueFault } from './expectations.js';

const faultSets = new WeakMap<Outcome, NodeFaults>();

export function nodeFaultsOf(outcome: Outcome, node: ResolvedNode, run: Run): NodeFaults {
  const only = outcome.details.length === 1 ? outcome.details[0]! : undefined;
  // A `oneOf` may have thousands of branches that each fail on one `const`.
  if (only?.kind === 'values') return { faults: [violationFault(only, node)], children: NO_CHILDREN };
  let faultSet = faultSets.get(outcome);
  if (faultSet) return faultSet;
  const builder = new NodeFaultsBuilder();
  for (const detail of outcome.details) {
    run.step();
    take(detail, node, run, builder);
  }
  faultSets.set(outcome, (faultSet = builder.build()));
  return faultSet;
}

/** The faults that all its subschemas found in a child. */
export function faultsOfChild({ node, parts }: Pick<FaultyChild, 'node' | 'parts'>, run: Run): NodeFaults {
  const [first] = parts;
  if (parts.length === 1 && !first!.message && !first!.when) return nodeFaultsOf(first!.outcome, node, run);
  const builder = new NodeFaultsBuilder();
  for (const part of parts) builder.include(nodeFaultsOf(part.outcome, node, run), part);
  return builder.build();
}

function take(detail: Detail, node: ResolvedNode, run: Run, builder: NodeFaultsBuilder): void {
  if (detail.kind === 'child') {
    const parts = [{ outcome: detail.outcome, message: childMessage(detail, detail.step) }];
    builder.addChild(detail.step, { index: detail.index, node: detail.node, parts });
  } else if (detail.kind === 'nested') {
    const faultSet = nodeFaultsOf(detail.outcome, node, run);
    const isBranch = detail.keyword === 'anyOf' || detail.keyword === 'oneOf';
    builder.include(isBranch ? asBranch(faultSet, node) : faultSet, {
      message: customMessage(detail),
      when: conditionOf(detail, node, run),
    });
  } else if (detail.kind === 'no-branch') {
    builder.include(faultsOfBranches(detail, node, run), { message: customMessage(detail) });
  } else builder.add(faultOf(detail, node, run));
}

/** A deprecated branch of a scalar deprecates that value, not its key. */
function asBranch(faultSet: NodeFaults, node: ResolvedNode): NodeFaults {
  if (node.kind !== 'scalar') return faultSet;
  const faults = faultSet.faults.map((fault) => (fault.kind === 'deprecated' ? { ...fault, ofValue: true } : fault));
  return { ...faultSet, faults };
}

type OwnDetail = Exclude<Detail, { kind: 'child' | 'nested' | 'no-branch' }>;

function faultOf(rule: OwnDetail, node: ResolvedNode, run: Run): Fault {
  switch (rule.kind) {
    case 'deprecated':
      return { kind: 'deprecated', ofValue: false, rule };
    case 'schema-error':
    case 'undeclared':
    case 'vendor':
      return { ...rule, rule };
    case 'missing': {
      const { names, because } = rule;
      const when =
        because !== undefined && node.kind === 'object'
          ? { object: node, keys: [because], presenceOnly: true }
          : undefined;
      const message = customMessage(rule, because === undefined ? names : [because]);
      return { kind: 'missing', options: [names], rule, message, when };
    }
    case 'forbidden-key':
      return { kind: 'forbidden', member: rule.member, index: rule.index, rule, message: customMessage(rule) };
    case 'key': {
      const { member, index, key, outcome } = rule;
      const faultSet = nodeFaultsOf(outcome, key, run);
      const fault = valueFault(faultSet) ?? faultSet.faults[0]!;
      if (outcome.valid) return fault;
      const expectations = fault.kind === 'value' ? fault.expectations : [];
      return { kind: 'bad-key', member, index, expectations, rule, message: fault.message ?? customMessage(rule) };
    }
    default:
      return violationFault(rule, node);
  }
}

function violationFault(violation: Violation & Rule, node: ResolvedNode): Fault {
  const message = customMessage(violation);
  const forbidsAll = violation.kind === 'excluded' && !Object.keys(violation.schema.child('not')!.keywords).length;
  const expectation = forbidsAll ? ({ ...violation, kind: 'never' } as const) : violation;
  const isOfValue =
    node.kind === 'scalar' ? expectation.kind !== 'ambiguous' : /^(type|values|never)$/.test(expectation.kind);
  return isOfValue
    ? { kind: 'value', expectations: [expectation], rule: violation, message }
    : { kind: 'violation', violation, rule: violation, message };
}

function conditionOf(detail: Extract<Detail, { kind: 'nested' }>, node: ResolvedNode, run: Run): Condition | undefined {
  if (node.kind !== 'object') return undefined;
  const { schema, keyword, outcome } = detail;
  if (keyword === 'then' || keyword === 'else') return { object: node, ...testedKeys(schema.child('if')!, run) };
  if (keyword !== 'dependencies' && keyword !== 'dependentSchemas') return undefined;
  const key = schema.names(keyword).find((name) => schema.child(keyword, name) === outcome.details[0]?.schema);
  return { object: node, keys: key === undefined ? [] : [key], presenceOnly: true };
}

function testedKeys(condition: Schema, run: Run): Omit<Condition, 'object'> {
  const schemas = new Set([condition]);
  const keys = new Set<string>();
  for (const schema of schemas) {
    for (const name of [...schema.names('properties'), ...namesIn(schema.keywords.required)]) keys.add(name);
    const inner = [...schema.referenced(run), ...['allOf', 'anyOf', 'oneOf'].flatMap((each) => schema.list(each))];
    for (const each of [...inner, schema.child('not')]) if (each) schemas.add(each);
  }
  run.pauseIfWaiting();
  return { keys: [...keys], presenceOnly: [...schemas].every((schema) => !schema.keywords.properties) };
}
