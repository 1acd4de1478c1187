import { hasAllMembers, memberOf, membersOf } from '../../../syntax/members.js';
import { resolve, type ObjectNode, type PropertyNode, type ScalarNode, type ValueNode } from '../../../syntax/tree.js';
import { isValueList, isValueMap, type Value } from '../../../syntax/value.js';
import { evaluate } from '../evaluate.js';
import type { Check, Checks, Evaluation } from '../evaluation.js';
import type { Schema } from '../../schema.js';
import { nearest } from '../../../base/similarity.js';
import { eachChild, WIDE } from './children.js';
import { testPattern } from './scalars.js';
import { sizeChecks } from './sizes.js';

const MAX_REMEMBERED_KEYS = 1000;

const exempted = new WeakSet<ObjectNode>();
const schemaKeys = new WeakSet<PropertyNode>();

/** Exempts a document's own `$schema` key from the rules on undeclared keys. Call it before evaluating the root. */
export function exemptSchemaKey(root: ValueNode): void {
  const node = resolve(root);
  if (node.kind !== 'object' || exempted.has(node)) return;
  if (node.children.length >= WIDE) exempted.add(node);
  const member = memberOf(node, '$schema');
  if (member) schemaKeys.add(member);
}

export const isSchemaKey = (member: PropertyNode): boolean => member.name === '$schema' && schemaKeys.has(member);

export const namesIn = (list: Value | undefined): string[] =>
  isValueList(list) ? list.filter((name) => typeof name === 'string') : [];

/** A key as the string that `propertyNames` judges. */
export const keyNode = (name: string): ScalarNode => ({
  kind: 'scalar',
  value: name,
  style: 'double',
  length: name.length,
});

export function objectChecks(schema: Schema): Checks<ObjectNode> {
  const required = namesIn(schema.active('required'));
  return [
    required.length ? (node, evaluation) => checkRequired(required, node, evaluation, 'required') : undefined,
    ...sizeChecks(schema, 'Properties', countKeys),
    membersCheck(schema),
    namesCheck(schema),
    ...['dependencies', 'dependentRequired', 'dependentSchemas'].map((keyword) => dependenciesCheck(schema, keyword)),
  ];
}

function countKeys(node: ObjectNode, upper: boolean): number {
  if (!hasAllMembers(node)) return NaN;
  const schemaKey = upper && memberOf(node, '$schema');
  return membersOf(node).length - (schemaKey && isSchemaKey(schemaKey) ? 1 : 0);
}

/** Whether one of the keys is sure to be missing. */
export function lacksAny(node: ObjectNode, names: readonly string[]): boolean {
  for (let index = 0; index < names.length; index++) if (!memberOf(node, names[index]!)) return hasAllMembers(node);
  return false;
}

function checkRequired(
  wanted: readonly string[],
  node: ObjectNode,
  evaluation: Evaluation,
  keyword: string,
  because?: string,
) {
  let names: string[] | undefined;
  for (let index = 0; index < wanted.length; index++) {
    const name = wanted[index]!;
    if (!memberOf(node, name) && !hasAliasOf(name, node, evaluation.schema)) (names ??= []).push(name);
  }
  if (names && hasAllMembers(node)) evaluation.fail(keyword, { kind: 'missing', names, because });
  // A key under a template's condition may be there or not.
  else if (names || node.partial) evaluation.markUnsure();
}

const hasAliasOf = (name: string, node: ObjectNode, schema: Schema): boolean =>
  schema.dialect.keyAliases !== undefined && membersOf(node).some((member) => schema.aliasedKey(member.name) === name);

/** Applies a subschema to a member. `false` forbids the key, whatever its value. */
export function checkMember(
  keyword: string,
  schema: Schema,
  member: PropertyNode,
  index: number,
  evaluation: Evaluation,
) {
  if (schema.raw === false) evaluation.fail(keyword, { kind: 'forbidden-key', member, index });
  else if (!(schema.dialect.ignoresNull && isNull(member.value))) {
    evaluation.descend(keyword, schema, member.value, member.name, index);
  }
}

function isNull(written: ValueNode): boolean {
  const node = resolve(written);
  return node.kind === 'scalar' && node.value === null;
}

function membersCheck(schema: Schema): Check<ObjectNode> | undefined {
  const { graph } = schema.scope;
  const declared = new Map<string, Schema | undefined>();
  if (schema.active('properties')) for (const name of schema.names('properties')) declared.set(name, undefined);
  const patterns = (schema.active('patternProperties') ? schema.names('patternProperties') : []).map((source) => ({
    pattern: schema.pattern(source),
    schema: schema.child('patternProperties', source),
  }));
  const additional =
    schema.active('additionalProperties') === undefined ? undefined : schema.child('additionalProperties');
  const closed =
    !additional && (schema.dialect.closes?.(schema.keywords) || (graph.options.closeObjects && declared.size > 0));
  if (!declared.size && !patterns.length && !additional && !closed) return undefined;
  const hasAliases = schema.dialect.keyAliases !== undefined;
  const isTypo = typoDetector([...declared.keys()]);

  const checkAll = eachChild<PropertyNode>((member, index, evaluation) => {
    const name =
      hasAliases && !declared.has(member.name) ? (schema.aliasedKey(member.name) ?? member.name) : member.name;
    // A look-up first has to hash the key, which a map of free keys can do without.
    let own = declared.size ? declared.get(name) : undefined;
    let known = own !== undefined || (declared.size > 0 && declared.has(name));
    if (known && !own) declared.set(name, (own = schema.child('properties', name)));
    if (own) checkMember('properties', own, member, index, evaluation);
    else if (isSchemaKey(member)) return;
    for (let at = 0; at < patterns.length; at++) {
      const each = patterns[at]!;
      const result = testPattern(each.pattern, name, 'patternProperties', evaluation);
      known ||= result !== false;
      if (result && each.schema) checkMember('patternProperties', each.schema, member, index, evaluation);
    }
    if (known) return;
    if (additional) checkMember('additionalProperties', additional, member, index, evaluation);
    if (closed || (additional?.raw !== false && isTypo(name))) {
      evaluation.notice('properties', { kind: 'undeclared', member, index, closed });
    }
  });
  return (node, evaluation) => {
    checkAll(membersOf(node), evaluation);
    if (!hasAllMembers(node)) evaluation.markUnsure();
  };
}

function typoDetector(names: readonly string[]): (name: string) => boolean {
  const remembered = new Map<string, boolean>();
  return (name) => {
    if (!names.length) return false;
    let isTypo = remembered.get(name);
    if (isTypo === undefined) {
      if (remembered.size >= MAX_REMEMBERED_KEYS) remembered.clear();
      remembered.set(name, (isTypo = nearest(name, names, 'sure') !== undefined));
    }
    return isTypo;
  };
}

function namesCheck(schema: Schema): Check<ObjectNode> | undefined {
  const names = schema.active('propertyNames') === undefined ? undefined : schema.child('propertyNames');
  if (!names) return undefined;
  const checkAll = eachChild<PropertyNode>((member, index, evaluation) => {
    if (isSchemaKey(member)) return;
    const key = keyNode(member.name);
    const outcome = evaluate(names, key, evaluation.run, evaluation.explain);
    if (evaluation.absorb(outcome)) evaluation.add('propertyNames', { kind: 'key', member, index, key, outcome });
  });
  return (node, evaluation) => checkAll(membersOf(node), evaluation);
}

function dependenciesCheck(schema: Schema, keyword: string): Check<ObjectNode> | undefined {
  const map = schema.active(keyword);
  if (!isValueMap(map)) return undefined;
  const names = Object.keys(map);
  return (node, evaluation) => {
    for (let index = 0; index < names.length; index++) {
      const name = names[index]!;
      if (!memberOf(node, name)) continue;
      const dependent = schema.child(keyword, name);
      if (dependent) evaluation.apply(keyword, dependent, node);
      else checkRequired(namesIn(map[name]), node, evaluation, keyword, name);
    }
  };
}
