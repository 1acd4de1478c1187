// A value that is none of what it may be.
import type { FaultOf, Expectation } from '../../schema/explain/fault.js';
import type { NodePath } from '../../schema/explain/findings.js';
import { listedValues, slipFor, suitsType } from '../../schema/explain/expectations.js';
import { follow, isKind, type Place } from '../../syntax/place.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';
import type { Value } from '../../syntax/value.js';
import { CODES, expectation, likeliestValues, nearestValues } from './expectation.js';
import { hintFor } from './hints.js';
import type { Problem, FixIntent } from '../../workspace/problem.js';
import { subjectOf, type RangeLocator } from './range-locator.js';
import { count, didYouMean, quote, sentence, shorten, showNode, whenClause } from './words.js';

/** A slip among more values than this is offered alone. */
const MAX_LISTED_WITH_SLIP = 6;
const MAX_OFFERED = 5;

export function valueProblem(trail: NodePath, fault: FaultOf<'value'>, scene: RangeLocator): Problem {
  const { node, step } = trail;
  const place = scene.placeOf(trail);
  const wants = fault.wants.filter((want) => want.kind !== 'never');
  if (!wants.length) return refusal(place, fault, scene);

  const near = wants.filter((want) => suitsType(want, node));
  const values = listedValues(wants);
  const text = node.kind === 'scalar' && scene.mayCompare(values.length) ? String(node.value) : undefined;
  const slip = text === undefined ? undefined : slipFor(node, wants, Infinity);
  const shown = nearestValues(values, text);
  const hint = hintFor(follow(place), wants, scene);
  const where = subjectOf(trail) + (near.length ? whenClause(fault.when, String(step)) : '');
  // Text that was meant as a string of some shape gains nothing from hearing of lists and objects.
  const told = near.length && wants.length > 3 ? wants.filter((want) => want.kind !== 'type') : wants;
  const message =
    slip !== undefined && values.length > MAX_LISTED_WITH_SLIP
      ? `${showNode(node)} is not an allowed value${where}.`
      : `Expected ${expectation(told, shown, scene.run)}${where}, but found ${found(follow(place), near, scene)}.`;
  const isOnlyChoice = wants.length === 1 && values.length === 1 && !fault.message;
  const isPlainToSee = isOnlyChoice && slip?.normalize() !== text?.normalize();
  const advice = hint ? ` ${hint.text}` : isPlainToSee ? '' : didYouMean(slip, text ?? '');
  const offered =
    slip !== undefined
      ? [slip]
      : near.length || !hint
        ? likeliestValues(shown, node.length ? text : undefined).slice(0, MAX_OFFERED)
        : [];
  const replacements = [...offered, ...nearestLimits(near)].map((value): FixIntent => ({
    kind: 'replace-value',
    place,
    value,
  }));
  return {
    ...scene.valueSpan(place),
    code: CODES[(near.find((want) => want.kind === 'values') ?? near[0])?.kind ?? 'type'],
    message: advice ? sentence(fault.message ?? message) + advice : (fault.message ?? message),
    rule: wants.length === 1 ? wants[0] : fault.rule,
    remedies: hint?.remedy ? [whereUsed(hint.remedy, place), ...replacements] : replacements,
  };
}

/** A list around an anchored value would leave its aliases as they are. */
const whereUsed = (remedy: FixIntent, place: Place<ValueNode>): FixIntent =>
  remedy.kind === 'wrap-in-list' ? { ...remedy, place } : remedy;

function found(place: Place<ValueNode>, near: readonly Expectation[], scene: RangeLocator): string {
  const node = resolve(place.node);
  if (node.kind !== 'scalar') return showNode(node);
  if (node.style === 'empty') return 'no value';
  if (node.value === '') return 'an empty string';
  const [want] = near;
  if (near.length === 1 && want?.kind === 'size') return count(want.actual, 'character');
  if (near.length || node.value === null || typeof node.value === 'boolean') return showNode(node);
  return typeof node.value === 'number' ? `the number ${shorten(scene.textOf(place))}` : `the string ${showNode(node)}`;
}

const nearestLimits = (wants: readonly Expectation[]): Value[] =>
  wants.flatMap((want) => (want.kind === 'bound' && !want.exclusive ? [want.limit] : []));

/** No value at all may stand here. */
function refusal(place: Place<ValueNode>, { message, when, rule }: FaultOf<'value'>, scene: RangeLocator): Problem {
  const { parent } = place;
  const common = { ...scene.headSpan(place), code: 'not-allowed', rule } as const;
  if (isKind(parent, 'property')) {
    const { name } = parent.node;
    message ??= `The key ${quote(name)} is not allowed${whenClause(when, name) || ' here'}.`;
    return { ...common, message, remedies: [{ kind: 'remove-key', property: parent }] };
  }
  if (!parent) return { ...common, message: message ?? 'The schema allows no value at all.' };
  message ??= 'No item is allowed in this position.';
  return { ...common, message, remedies: [{ kind: 'remove-item', item: place }] };
}
