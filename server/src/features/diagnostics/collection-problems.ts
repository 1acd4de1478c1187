// Messages for keywords that apply to a whole list or object: sizes, `uniqueItems`, `contains`, `not`.
import type { FaultOf } from '../../schema/explain/fault.js';
import type { NodePath } from '../../schema/explain/findings.js';
import { matches } from '../../schema/evaluate/evaluate.js';
import { namesIn } from '../../schema/evaluate/keywords/objects.js';
import { valuesOf } from '../../schema/evaluate/keywords/values.js';
import type { Violation } from '../../schema/evaluate/outcome.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { memberOf } from '../../syntax/members.js';
import { memberPlace, stepInto, valuePlace } from '../../syntax/place.js';
import { resolve, type ResolvedNode } from '../../syntax/tree.js';
import { ambiguityProblem } from './branch-problems.js';
import { CODE_BY_KIND, describeSchema } from './expectation.js';
import type { Problem } from '../../workspace/problem.js';
import { subjectOf, type RangeLocator } from './range-locator.js';
import { count, join, quote, quoteAll, showNode, showValue, whenClause } from './message-text.js';

type ViolationOf<K extends Violation['kind']> = Extract<Violation, { kind: K }>;
type Wording = Partial<Problem> & Pick<Problem, 'message'>;

export function collectionProblem(path: NodePath, fault: FaultOf<'violation'>, locator: RangeLocator): Problem {
  const wording = wordingOf(path, fault, locator);
  return {
    ...locator.headSpan(locator.placeOf(path)),
    code: CODE_BY_KIND[fault.violation.kind],
    rule: fault.rule,
    ...wording,
    message: fault.message ?? wording.message,
  };
}

function wordingOf(path: NodePath, fault: FaultOf<'violation'>, locator: RangeLocator): Wording {
  const { violation } = fault;
  const where = subjectOf(path) + whenClause(fault.when, String(path.step));
  switch (violation.kind) {
    case 'size':
      return sizeWording(path, violation, where, locator);
    case 'repeat':
      return repeatWording(path, violation, locator);
    case 'contains': {
      const wanted = describeItem(fault.rule.schema.child('contains')!, locator.run);
      const amount = `${violation.upper ? 'at most' : 'at least'} ${count(violation.limit, 'item')}`;
      return {
        code: violation.upper ? 'wrong-length' : 'missing-item',
        message: `Expected ${amount} ${wanted}${where}, but found ${violation.actual || 'none'}.`,
      };
    }
    case 'ambiguous':
      return ambiguityProblem(path, violation.matches, locator);
    default:
      return exclusionWording(path, fault, locator);
  }
}

function sizeWording(
  path: NodePath,
  { limit, upper, actual }: ViolationOf<'size'>,
  where: string,
  locator: RangeLocator,
): Wording {
  const noun = path.node.kind === 'array' ? 'item' : 'key';
  const amount = !upper ? `at least ${count(limit, noun)}` : limit ? `at most ${count(limit, noun)}` : `no ${noun}s`;
  const message = `Expected ${amount}${where}, but found ${actual || 'none'}.`;
  const item = upper && path.node.kind === 'array' ? stepInto(locator.placeOf(path), limit) : undefined;
  if (!item) return { message };
  return { message, ...locator.valueSpan(item), remedies: actual === limit + 1 ? [{ kind: 'remove-item', item }] : [] };
}

function repeatWording(path: NodePath, { first, index }: ViolationOf<'repeat'>, locator: RangeLocator): Wording {
  const list = locator.placeOf(path);
  const [original, item] = [stepInto(list, first)!, stepInto(list, index)!];
  const node = resolve(item.node);
  return {
    ...locator.valueSpan(item),
    message: `${node.kind === 'scalar' ? showNode(node) : 'This item'} is already in the list, which allows no repeats.`,
    related: [{ ...locator.valueSpan(original), message: 'It first stands here.' }],
    remedies: [{ kind: 'remove-item', item }],
  };
}

function describeItem(written: Schema, run: Run): string {
  const plain = describeSchema(written, run);
  if (plain) return `that is ${plain}`;
  for (const schema of [written, ...written.referenced(run)]) {
    const tags = schema.names('properties').flatMap((name) => {
      const values = valuesOf(schema.child('properties', name) ?? schema);
      return values?.length === 1 ? [`${quote(name)} is ${showValue(values[0]!)}`] : [];
    });
    if (tags.length) return `whose ${join(tags, 'and')}`;
    const required = namesIn(schema.keywords.required);
    if (required.length) return `with ${quoteAll(required)}`;
  }
  return 'of the kind that the schema\'s "contains" describes';
}

/** The keys that make the object match the subschema of `not`, each with whether its value matters. */
function excludedKeys(excluded: Schema, node: ResolvedNode, run: Run): Map<string, boolean> {
  const keys = new Map<string, boolean>();
  const schemas = new Set([excluded]);
  for (const schema of schemas) {
    for (const name of namesIn(schema.keywords.required)) keys.set(name, keys.get(name) ?? false);
    for (const name of schema.names('properties')) {
      const isTested = Object.keys(schema.child('properties', name)?.keywords ?? {}).length > 0;
      if (node.kind === 'object' && memberOf(node, name)) keys.set(name, isTested);
    }
    const branch = [...schema.list('anyOf'), ...schema.list('oneOf')].find((each) => matches(each, node, run));
    for (const each of [...schema.referenced(run), ...schema.list('allOf'), branch]) if (each) schemas.add(each);
  }
  return keys;
}

function exclusionWording(path: NodePath, { rule, when }: FaultOf<'violation'>, locator: RangeLocator): Wording {
  const excluded = rule.schema.child('not')!;
  const keys = excludedKeys(excluded, path.node, locator.run);
  const object = locator.placeOf(path);
  const properties = [...keys.keys()].flatMap((name) => memberPlace(object, name) ?? []);
  const last = properties.sort((a, b) => a.start - b.start).at(-1);
  if (!last) {
    const what = describeSchema(excluded, locator.run);
    const where = subjectOf(path) + whenClause(when);
    return { message: what ? `Expected anything except ${what}${where}.` : `The schema rules out this form${where}.` };
  }
  const [own, ...others] = properties.reverse().map((property) => {
    const { name } = property.node;
    const value = resolve(valuePlace(property).node);
    return quote(name) + (keys.get(name) && value.kind === 'scalar' ? `: ${showNode(value)}` : '');
  });
  const clash = others.length ? `cannot be used together with ${join(others, 'and')}` : 'is not allowed';
  const where = whenClause(when, last.node.name) || (others.length ? '' : ' here');
  return {
    ...locator.keySpan(last),
    message: `The key ${own} ${clash}${where}.`,
    remedies: keys.get(last.node.name) ? [] : [{ kind: 'remove-key', property: last }],
  };
}
