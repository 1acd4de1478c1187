// Which branches of a template are sure to be rendered with the chart's own values.
import { membersOf } from '../../../syntax/members.js';
import { resolve, type ValueNode } from '../../../syntax/tree.js';
import { nodeAt } from '../../tree-paths.js';
import type { Token } from './actions.js';
import { fieldPathOf, type TemplateBranch } from './parse.js';

/** Undefined where we cannot tell. */
type ConditionValue = boolean | undefined;

export function isRendered(branch: TemplateBranch, values: ValueNode | undefined): boolean {
  const { parent, keyword } = branch;
  if (!parent) return true;
  const testOf = (arm: TemplateBranch) =>
    /^(if|with)$/.test(arm.keyword) ? truthOf([...arm.test], parent, values) : undefined;
  for (let arm = branch.previous; arm; arm = arm.previous) if (testOf(arm) !== false) return false;
  return (keyword === 'else' || !branch.test.length || testOf(branch) === true) && isRendered(parent, values);
}

/** Of values and of `not`, `and` and `or`. It uses the tokens up, as far as a closing parenthesis. */
function truthOf(tokens: Token[], branch: TemplateBranch, values: ValueNode | undefined): ConditionValue {
  const operator = /^(not|and|or)$/.test(tokens[0]?.text ?? '') ? tokens.shift()!.text : undefined;
  const operands: ConditionValue[] = [];
  for (let token = tokens.shift(); token && token.text !== ')'; token = tokens.shift()) {
    operands.push(token.text === '(' ? truthOf(tokens, branch, values) : truthOfValue(token, branch, values));
  }
  if (!operator) return operands.length === 1 ? operands[0] : undefined;
  if (operands.includes(undefined)) return undefined;
  return operator === 'not' ? !operands[0] : operator === 'and' ? operands.every(Boolean) : operands.some(Boolean);
}

function truthOfValue(token: Token, branch: TemplateBranch, values: ValueNode | undefined): ConditionValue {
  const [first, ...path] = fieldPathOf(token, branch) ?? [];
  const found = first === 'Values' ? nodeAt(values, ...path) : undefined;
  const node = found && resolve(found);
  if (!node || node.kind === 'opaque') return undefined;
  return node.kind === 'scalar'
    ? Boolean(node.value)
    : (node.kind === 'object' ? membersOf(node) : node.children).length > 0;
}
