import { resolve, type ArrayNode, type ValueNode } from '../../../syntax/tree.js';
import { isValueList } from '../../../syntax/value.js';
import { findRepeats } from '../equality.js';
import { evaluate } from '../evaluate.js';
import type { Check, Checks } from '../evaluation.js';
import type { Schema } from '../../schema.js';
import { eachChild } from './children.js';
import { countAt, sizeChecks } from './sizes.js';

/** How a subschema describes items, whichever draft's keywords it uses. */
export interface ItemRules {
  readonly leadingKeyword: string;
  readonly leading: readonly (Schema | undefined)[];
  readonly restKeyword: string;
  readonly rest: Schema | undefined;
}

export function itemRules(schema: Schema, read = (keyword: string) => schema.active(keyword)): ItemRules {
  const [leadingKeyword, restKeyword] = isValueList(read('items'))
    ? ['items', 'additionalItems']
    : ['prefixItems', 'items'];
  const list = read(leadingKeyword);
  return {
    leadingKeyword,
    leading: isValueList(list) ? list.map((_, index) => schema.child(leadingKeyword, index)) : [],
    restKeyword,
    rest: read(restKeyword) === undefined ? undefined : schema.child(restKeyword),
  };
}

export function arrayChecks(schema: Schema): Checks<ArrayNode> {
  return [
    ...sizeChecks<ArrayNode>(schema, 'Items', (node) => (node.partial ? NaN : node.children.length)),
    itemsCheck(schema),
    containsCheck(schema),
    schema.active('uniqueItems') === true ? uniqueCheck : undefined,
  ];
}

function itemsCheck(schema: Schema): Check<ArrayNode> | undefined {
  const { leadingKeyword, leading, restKeyword, rest } = itemRules(schema);
  if (!leading.length && !rest) return undefined;
  const limit = leading.length;
  const checkRest = eachChild<ValueNode>((item, index, evaluation) =>
    evaluation.descend(restKeyword, rest!, item, limit + index, limit + index),
  );
  return ({ children, partial }, evaluation) => {
    // With items missing, nobody knows which position the others have.
    if (partial && limit) return evaluation.markUnsure();
    for (const [index, each] of leading.entries()) {
      if (each && index < children.length) evaluation.descend(leadingKeyword, each, children[index]!, index, index);
    }
    if (!rest || children.length <= limit) return;
    if (rest.raw === false) evaluation.fail(restKeyword, { kind: 'size', limit, upper: true, actual: children.length });
    else checkRest(limit ? children.slice(limit) : children, evaluation);
  };
}

function containsCheck(schema: Schema): Check<ArrayNode> | undefined {
  const wanted = schema.active('contains') === undefined ? undefined : schema.child('contains');
  if (!wanted) return undefined;
  const least = countAt(schema, 'minContains') ?? 1;
  const most = countAt(schema, 'maxContains') ?? Infinity;
  return ({ children, partial }, evaluation) => {
    let [sure, possible] = [0, 0];
    for (const item of children) {
      if (sure >= least && most === Infinity) return;
      const { valid, unsure } = evaluate(wanted, resolve(item), evaluation.run, false);
      if (valid) possible++;
      if (valid && !unsure) sure++;
    }
    if (partial) evaluation.markUnsure();
    else if (possible < least)
      evaluation.fail('contains', { kind: 'contains', limit: least, upper: false, actual: possible });
    else if (sure > most) evaluation.fail('maxContains', { kind: 'contains', limit: most, upper: true, actual: sure });
    else if (sure < least || possible > most) evaluation.markUnsure();
  };
}

const uniqueCheck: Check<ArrayNode> = ({ children, partial }, evaluation) => {
  if (partial) return evaluation.markUnsure();
  for (const [first, index] of findRepeats(children)) evaluation.fail('uniqueItems', { kind: 'repeat', first, index });
};
