// Messages and fixes for a value of the wrong type, or one that fails `enum`, a bound, a pattern or a format.
import type { FaultOf, Expectation } from '../../schema/explain/fault.js';
import type { NodePath } from '../../schema/explain/findings.js';
import { listedValues, misspeltValueOf, suitsType } from '../../schema/explain/expectations.js';
import { follow, isKind, type Place } from '../../syntax/place.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';
import type { Value } from '../../syntax/value.js';
import { CODE_BY_KIND, describeExpectations, likeliestValues, nearestValues } from './expectation.js';
import { hintFor } from './hints.js';
import type { Problem, FixIntent } from '../../workspace/problem.js';
import { subjectOf, type RangeLocator } from './range-locator.js';
import { count, didYouMean, quote, sentence, shorten, showNode, whenClause } from './message-text.js';

/** With more allowed values than this, a "Did you mean" replaces the list. */
const MAX_LISTED_WITH_SUGGESTION = 6;
const MAX_OFFERED = 5;

export function valueProblem(path: NodePath, fault: FaultOf<'value'>, locator: RangeLocator): Problem {
  const { node, step } = path;
  const place = locator.placeOf(path);
  const expectations = fault.expectations.filter((expected) => expected.kind !== 'never');
  if (!expectations.length) return notAllowedProblem(place, fault, locator);

  const sameType = expectations.filter((expected) => suitsType(expected, node));
  const values = listedValues(expectations);
  const text = node.kind === 'scalar' && locator.mayCompare(values.length) ? String(node.value) : undefined;
  const suggestion = text === undefined ? undefined : misspeltValueOf(node, expectations, Infinity);
  const shown = nearestValues(values, text);
  const hint = hintFor(follow(place), expectations, locator);
  const where = subjectOf(path) + (sameType.length ? whenClause(fault.when, String(step)) : '');
  // If the value already has an allowed type, leave the other types out of a long message.
  const mentioned =
    sameType.length && expectations.length > 3
      ? expectations.filter((expected) => expected.kind !== 'type')
      : expectations;
  const message =
    suggestion !== undefined && values.length > MAX_LISTED_WITH_SUGGESTION
      ? `${showNode(node)} is not an allowed value${where}.`
      : `Expected ${describeExpectations(mentioned, shown, locator.run)}${where}, but found ${describeFound(follow(place), sameType, locator)}.`;
  const isOnlyChoice = expectations.length === 1 && values.length === 1 && !fault.message;
  const isObvious = isOnlyChoice && suggestion?.normalize() !== text?.normalize();
  const advice = hint ? ` ${hint.text}` : isObvious ? '' : didYouMean(suggestion, text ?? '');
  const offered =
    suggestion !== undefined
      ? [suggestion]
      : sameType.length || !hint
        ? likeliestValues(shown, node.length ? text : undefined).slice(0, MAX_OFFERED)
        : [];
  const replacements = [...offered, ...nearestLimits(sameType)].map((value): FixIntent => ({
    kind: 'replace-value',
    place,
    value,
  }));
  return {
    ...locator.valueSpan(place),
    code: CODE_BY_KIND[(sameType.find((expected) => expected.kind === 'values') ?? sameType[0])?.kind ?? 'type'],
    message: advice ? sentence(fault.message ?? message) + advice : (fault.message ?? message),
    rule: expectations.length === 1 ? expectations[0] : fault.rule,
    remedies: hint?.remedy ? [atAliasIfWrapping(hint.remedy, place), ...replacements] : replacements,
  };
}

/** Wrapping the anchored value would not change what its aliases refer to, so wrap the alias. */
const atAliasIfWrapping = (remedy: FixIntent, place: Place<ValueNode>): FixIntent =>
  remedy.kind === 'wrap-in-list' ? { ...remedy, place } : remedy;

function describeFound(place: Place<ValueNode>, sameType: readonly Expectation[], locator: RangeLocator): string {
  const node = resolve(place.node);
  if (node.kind !== 'scalar') return showNode(node);
  if (node.style === 'empty') return 'no value';
  if (node.value === '') return 'an empty string';
  const [expected] = sameType;
  if (sameType.length === 1 && expected?.kind === 'size') return count(expected.actual, 'character');
  if (sameType.length || node.value === null || typeof node.value === 'boolean') return showNode(node);
  return typeof node.value === 'number'
    ? `the number ${shorten(locator.textOf(place))}`
    : `the string ${showNode(node)}`;
}

const nearestLimits = (expectations: readonly Expectation[]): Value[] =>
  expectations.flatMap((expected) => (expected.kind === 'bound' && !expected.exclusive ? [expected.limit] : []));

/** For a `false` subschema, which allows no value. */
function notAllowedProblem(
  place: Place<ValueNode>,
  { message, when, rule }: FaultOf<'value'>,
  locator: RangeLocator,
): Problem {
  const { parent } = place;
  const common = { ...locator.headSpan(place), code: 'not-allowed', rule } as const;
  if (isKind(parent, 'property')) {
    const { name } = parent.node;
    message ??= `The key ${quote(name)} is not allowed${whenClause(when, name) || ' here'}.`;
    return { ...common, message, remedies: [{ kind: 'remove-key', property: parent }] };
  }
  if (!parent) return { ...common, message: message ?? 'The schema allows no value at all.' };
  message ??= 'No item is allowed in this position.';
  return { ...common, message, remedies: [{ kind: 'remove-item', item: place }] };
}
