// Pairs the subschemas for an object's members, and finds the keys that were added or removed.
import { activeNames } from '../../subschemas.js';
import { activeChild } from '../../evaluate/keywords/combinators.js';
import { namesIn } from '../../evaluate/keywords/objects.js';
import type { Run } from '../../evaluate/run.js';
import type { Schema } from '../../schema.js';
import { childrenOf, declaredFor } from '../../applicable/applicable.js';
import { append } from '../formula/equivalence.js';
import type { Formula } from '../formula/formula.js';
import type { Translator } from '../formula/translate.js';
import type { PairWalker } from './edit.js';
import { activeChildren, inAnyBranch, type DocumentStep, type SchemaPair } from './pair.js';

export function pairMembers(pair: SchemaPair, walker: PairWalker): void {
  pairNamedKeys(pair, walker);
  pairOtherKeys(pair, walker);
  const names = [pair.allBefore, pair.allAfter].map((all) => activeChildren(all, 'propertyNames'));
  walker.visit(names[0]!, names[1]!, () => [], {
    parent: pair,
    step: { kind: 'key-names' },
    enter: (inner, { formulas }) => formulas.not(formulas.members(inner, formulas.never)),
  });
}

/** For each name or pattern, the subschemas that list it under the keyword. */
function ownersOf(schemas: readonly Schema[], keyword: string): Map<string, Schema[]> {
  const owners = new Map<string, Schema[]>();
  for (const schema of schemas) {
    for (const name of activeNames(schema, keyword)) if (schema.child(keyword, name)) append(owners, name, schema);
  }
  return owners;
}

/** The subschemas with which one subschema judges a key's value. */
const judgesOf = (schema: Schema, name: string, run: Run) =>
  schema.hidesSiblings ? [] : childrenOf(schema, name, run);

const requires = (schemas: readonly Schema[], name: string) =>
  schemas.some((schema) => namesIn(schema.active('required')).includes(name));

function pairNamedKeys(pair: SchemaPair, walker: PairWalker): void {
  const { run } = walker.translator;
  const [had, has] = [ownersOf(pair.allBefore, 'properties'), ownersOf(pair.allAfter, 'properties')];
  for (const [name, owners] of has) {
    const after = owners.flatMap((owner) => judgesOf(owner, name, run));
    const isListed = had.has(name) || pair.applicableBefore.some((schema) => schema.child('properties', name));
    const isUnheardOf = !isListed && !wasDescribed(pair, name, walker.translator);
    const isNew = isUnheardOf && after.every(({ raw }) => raw !== false);
    const isOptional = !isNew || !requires(pair.allAfter, name);
    for (const owner of owners) walker.newKeys.record(owner, name, isNew && isOptional);
    if (!isListed && isOptional && after.every(({ raw }) => raw !== false)) {
      const refuses = isNew ? (translator: Translator) => refusedKey(owners, name, translator) : undefined;
      walker.add({ kind: 'key-added', name, pair, schema: owners[0]!, path: ['properties', name], refuses });
    }
    if (isNew) continue;
    const before = (had.get(name) ?? pair.allBefore).flatMap((schema) => judgesOf(schema, name, run));
    const others = () => pair.applicableBefore.flatMap((schema) => childrenOf(schema, name, run));
    walker.visit(
      before,
      after,
      () =>
        inAnyBranch(
          others().filter((each) => !before.includes(each)),
          run,
        ),
      {
        parent: pair,
        step: { kind: 'key', name },
        enter: (inner, { formulas }) => formulas.has(name, inner),
      },
    );
  }
  for (const [name, owners] of had) {
    if (has.has(name)) continue;
    const isLastResort =
      isListedNearby(pair, name, walker) || owners.some((owner) => owner.child('properties', name)!.raw === false);
    const schema = pair.allAfter.find((each) => each.active('properties')) ?? pair.anchor;
    const refuses = (translator: Translator) => refusedKey(pair.allAfter, name, translator);
    walker.add({ kind: 'key-removed', name, pair, schema, path: ['properties'], refuses, isLastResort });
  }
}

/** Whether the old schema spoke of this key without listing it. Forbidding all unlisted keys does not count. */
function wasDescribed(pair: SchemaPair, name: string, translator: Translator): boolean {
  const { formulas, run } = translator;
  const describes = (schema: Schema | undefined) =>
    schema && schema.raw !== false && translator.formulaOf(schema).id !== formulas.always.id;
  return (
    requires(pair.applicableBefore, name) ||
    pair.applicableBefore.some((schema) =>
      [...childrenOf(schema, name, run), activeChild(schema, 'unevaluatedProperties')].some(describes),
    )
  );
}

/** A key that moved into a branch, or out of one, was not removed. */
function isListedNearby(pair: SchemaPair, name: string, walker: PairWalker): boolean {
  const { run } = walker.translator;
  if (inAnyBranch(pair.after, run).some((schema) => declaredFor(schema, name, run).length)) return true;
  const outer = pair.route?.step ? undefined : pair.route?.parent;
  return outer?.allAfter.some((schema) => schema.child('properties', name)) ?? false;
}

/** The objects that have this key with a value that the subschemas refuse. */
function refusedKey(schemas: readonly Schema[], name: string, translator: Translator): Formula {
  const { formulas, run } = translator;
  const isClosed = schemas.some(
    (schema) => schema.dialect.closes?.(schema.keywords) && !childrenOf(schema, name, run).length,
  );
  const own = schemas.flatMap((schema) => judgesOf(schema, name, run));
  const judges = own.length ? own : activeChildren(schemas, 'unevaluatedProperties');
  const accepted = isClosed ? formulas.never : formulas.and(judges.map((schema) => translator.formulaOf(schema)));
  return formulas.has(name, formulas.not(accepted));
}

function pairOtherKeys(pair: SchemaPair, walker: PairWalker): void {
  const { translator } = walker;
  const { formulas } = translator;
  const [had, has] = [ownersOf(pair.allBefore, 'patternProperties'), ownersOf(pair.allAfter, 'patternProperties')];
  const subschemas = (owners: typeof had, pattern: string) =>
    owners.get(pattern)!.map((owner) => owner.child('patternProperties', pattern)!);
  const visit = (before: Schema[], after: Schema[], step: DocumentStep, keys: () => Formula) =>
    walker.visit(
      before,
      after,
      () =>
        inAnyBranch(
          anyMemberSchemas(pair, step).filter((each) => !before.includes(each)),
          translator.run,
        ),
      {
        parent: pair,
        step,
        enter: (inner) => formulas.not(formulas.members(keys(), formulas.not(inner))),
      },
    );
  const additionalBefore = activeChildren(pair.allBefore, 'additionalProperties');
  const [removed, added] = [
    [...had.keys()].filter((each) => !has.has(each)),
    [...has.keys()].filter((each) => !had.has(each)),
  ];
  for (const [pattern, [owner]] of has) {
    const former = had.has(pattern) ? pattern : removed.length === 1 && added.length === 1 ? removed[0] : undefined;
    const before = former === undefined ? additionalBefore : subschemas(had, former);
    visit(before, subschemas(has, pattern), { kind: 'matching-keys', pattern }, () =>
      translator.matching(owner!, pattern),
    );
  }

  const limiting = pair.allAfter.filter((schema) => activeChild(schema, 'additionalProperties'));
  const additionalKeys = () => formulas.or(limiting.map((schema) => translator.additionalKeys(schema)));
  const additionalAfter = activeChildren(limiting, 'additionalProperties');
  for (const pattern of removed) {
    const [before] = had.get(pattern)!;
    const refuses = (current: Translator) => {
      const accepted = formulas.and(additionalAfter.map((schema) => current.formulaOf(schema)));
      return formulas.not(
        formulas.members(formulas.and([translator.matching(before!, pattern), additionalKeys()]), accepted),
      );
    };
    const edit = { kind: 'keyword', keyword: 'patternProperties', entry: pattern, before, after: undefined } as const;
    walker.add({ ...edit, pair, schema: pair.anchor, path: ['patternProperties'], refuses });
  }
  visit(additionalBefore, additionalAfter, { kind: 'other-keys' }, () =>
    formulas.and([additionalKeys(), ...pair.allBefore.map((schema) => translator.additionalKeys(schema))]),
  );
}

/** The old subschemas that may judge a member which the step leads to. */
function anyMemberSchemas(pair: SchemaPair, step: DocumentStep): Schema[] {
  return pair.applicableBefore.flatMap((schema) => {
    const patterns = schema.names('patternProperties').map((pattern) => schema.child('patternProperties', pattern));
    const isOwn = pair.allBefore.includes(schema);
    // The pair's own named keys are paired by name, and its other patterns are taken to match other keys.
    const named = isOwn ? [] : schema.names('properties').map((name) => schema.child('properties', name));
    const keepsPattern = isOwn && (step.kind !== 'matching-keys' || schema.child('patternProperties', step.pattern));
    const rest = [schema.child('additionalProperties'), schema.child('unevaluatedProperties')];
    return (keepsPattern ? [] : [...named, ...patterns, ...rest]).filter((each) => each !== undefined);
  });
}
