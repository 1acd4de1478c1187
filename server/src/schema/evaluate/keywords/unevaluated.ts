// `unevaluatedProperties` and `unevaluatedItems` ask again which subschemas held. Those answers are memoised, so the
// other keywords need not carry annotations.
import { memberOf, membersOf } from '../../../syntax/members.js';
import { resolve, type ArrayNode, type ObjectNode, type ResolvedNode } from '../../../syntax/tree.js';
import { matches } from '../evaluate.js';
import type { Check, Checks, Evaluation } from '../evaluation.js';
import type { Run } from '../run.js';
import { REFERENCE_KEYWORDS, Schema } from '../../schema.js';
import { itemRules } from './arrays.js';
import { activeChild, activeList, testCondition } from './combinators.js';
import { isSchemaKey, checkMember } from './objects.js';

export function unevaluatedChecks(schema: Schema, kind: string): Checks<ObjectNode> | Checks<ArrayNode> {
  if (kind === 'scalar') return [];
  const rest = activeChild(schema, kind === 'object' ? 'unevaluatedProperties' : 'unevaluatedItems');
  if (!rest || rest.raw === true) return [];
  return kind === 'object' ? [propertiesCheck(schema, rest)] : [itemsCheck(schema, rest)];
}

/**
 * The subschemas whose evaluation of this node counts, or undefined where a reference cannot be followed. One that had
 * to hold and did not counts too: the verdict is the same, and its keys are not reported a second time.
 */
function contributors(root: Schema, node: ResolvedNode, { run }: Evaluation): Schema[] | undefined {
  const found = new Set([root]);
  const add = (schema: Schema | undefined) => schema && found.add(schema);
  for (const schema of found) {
    for (const keyword of REFERENCE_KEYWORDS) {
      if (typeof schema.active(keyword) !== 'string') continue;
      const target = schema.follow(keyword, run);
      if (!(target instanceof Schema)) return undefined;
      add(target);
    }
    activeList(schema, 'allOf').forEach(add);
    for (const keyword of ['anyOf', 'oneOf']) {
      const branches = activeList(schema, keyword);
      const matched = branches.filter((branch) => matches(branch, node, run));
      (matched.length ? matched : branches).forEach(add);
    }
    const condition = activeChild(schema, 'if');
    const outcome = condition && testCondition(condition, node, run);
    if (outcome?.valid) [condition, activeChild(schema, 'then')].forEach(add);
    if (outcome && (!outcome.valid || outcome.unsure)) add(activeChild(schema, 'else'));
    for (const keyword of ['dependentSchemas', 'dependencies']) {
      if (node.kind !== 'object' || !schema.active(keyword)) continue;
      for (const name of schema.names(keyword)) if (memberOf(node, name)) add(schema.child(keyword, name));
    }
  }
  return [...found];
}

/** Whether a subschema's own `properties` or `patternProperties` cover this key. */
function declaresKey(schema: Schema, name: string, run: Run): boolean {
  if (schema.active('properties') && schema.child('properties', schema.aliasedKey(name) ?? name)) return true;
  if (!schema.active('patternProperties')) return false;
  return schema.names('patternProperties').some((source) => schema.pattern(source).test(name, run) !== false);
}

function propertiesCheck(root: Schema, rest: Schema): Check<ObjectNode> {
  const takesAll = (schema: Schema) =>
    activeChild(schema, 'additionalProperties') ?? (schema !== root && activeChild(schema, 'unevaluatedProperties'));
  return (node, evaluation) => {
    const schemas = contributors(root, node, evaluation);
    if (!schemas) return evaluation.markUnsure();
    if (schemas.some(takesAll)) return;
    for (const [index, member] of membersOf(node).entries()) {
      if (evaluation.done) return;
      if (isSchemaKey(member) || schemas.some((schema) => declaresKey(schema, member.name, evaluation.run))) continue;
      checkMember('unevaluatedProperties', rest, member, index, evaluation);
    }
  };
}

function itemsCheck(root: Schema, rest: Schema): Check<ArrayNode> {
  return (node, evaluation) => {
    const schemas = node.partial ? undefined : contributors(root, node, evaluation);
    if (!schemas) return evaluation.markUnsure();
    let leading = 0;
    const contained: Schema[] = [];
    for (const schema of schemas) {
      const rules = itemRules(schema);
      if (rules.rest || (schema !== root && activeChild(schema, 'unevaluatedItems'))) return;
      leading = Math.max(leading, rules.leading.length);
      const wanted = schema.dialect.draft >= 2020 && activeChild(schema, 'contains');
      if (wanted) contained.push(wanted);
    }
    for (let index = leading; index < node.children.length && !evaluation.done; index++) {
      const item = node.children[index]!;
      if (contained.some((wanted) => matches(wanted, resolve(item), evaluation.run))) continue;
      evaluation.descend('unevaluatedItems', rest, item, index, index);
    }
  };
}
