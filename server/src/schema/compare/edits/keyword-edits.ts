// The edits to one pair's own keywords, as opposed to those inside its subschemas.
import type { Value } from '../../../syntax/value.js';
import { isDeprecated, valuesOf } from '../../evaluate/keywords/values.js';
import { REFERENCE_KEYWORDS, Schema, type ReferenceKeyword } from '../../schema.js';
import { DEPENDENCY_KEYWORDS, type Constraint, type Translator } from '../formula/translate.js';
import { valueKey } from '../formula/value-key.js';
import type { PairWalker } from './edit.js';
import type { SchemaPair } from './pair.js';

/** Keywords whose subschemas are paired and compared in turn. */
const PAIRED = new Set(
  'allOf anyOf oneOf discriminator then else properties patternProperties additionalProperties propertyNames items prefixItems additionalItems'.split(
    ' ',
  ),
);

/** Keywords that can stand in for each other. */
const FAMILIES: Readonly<Record<string, string>> = {
  const: 'enum',
  exclusiveMinimum: 'minimum',
  exclusiveMaximum: 'maximum',
  dependentRequired: 'dependencies',
};

export function findKeywordEdits(pair: SchemaPair, walker: PairWalker): void {
  const { translator } = walker;
  // Beside a change from or to `false`, the other keywords are not worth a word.
  const constraintsOf = (schemas: readonly Schema[]) =>
    ownConstraints(schemas, translator).filter(({ keyword }) => !pair.hasFalse || !keyword);
  const [before, after] = [constraintsOf(pair.allBefore), constraintsOf(pair.allAfter)];
  const removed = without(before, after);
  for (const added of without(after, before)) {
    const index = removed.findIndex((each) => familyOf(each) === familyOf(added) && each.entry === added.entry);
    const [replaced] = index < 0 ? [] : removed.splice(index, 1);
    if (replaced && familyOf(added) === 'enum') addValueEdits(pair, replaced, added, walker);
    else addKeywordEdit(pair, replaced, added, walker);
  }
  for (const each of removed) addKeywordEdit(pair, each, undefined, walker);
}

export function findAnnotationEdits(pair: SchemaPair, walker: PairWalker): void {
  if (!pair.before.length || !pair.after.length) return;
  const deprecated = pair.allAfter.find(isDeprecated);
  if (deprecated && !pair.allBefore.some(isDeprecated)) {
    const advice = deprecated.text('deprecationMessage');
    const path = [advice === undefined ? 'deprecated' : 'deprecationMessage'];
    walker.add({ kind: 'deprecated', advice, pair, schema: deprecated, path });
  }
  const [had, has] = [pair.allBefore, pair.allAfter].map((all) =>
    all.find(({ keywords }) => keywords.default !== undefined),
  );
  const [before, after] = [had?.keywords.default, has?.keywords.default];
  if (valueKey(before) === valueKey(after)) return;
  walker.add({ kind: 'default', before, after, pair, schema: has ?? pair.anchor, path: has ? ['default'] : [] });
}

const familyOf = ({ keyword }: Constraint) => FAMILIES[keyword] ?? keyword;

function ownConstraints(schemas: readonly Schema[], translator: Translator): Constraint[] {
  const isPaired = ({ schema, keyword, entry }: Constraint) => {
    if (DEPENDENCY_KEYWORDS.includes(keyword)) return schema.child(keyword, entry) !== undefined;
    if (!REFERENCE_KEYWORDS.includes(keyword as ReferenceKeyword)) return PAIRED.has(keyword);
    return schema.follow(keyword as ReferenceKeyword, translator.run) instanceof Schema;
  };
  return schemas.flatMap((schema) => translator.constraintsOf(schema).filter((each) => !isPaired(each)));
}

function without(constraints: readonly Constraint[], others: readonly Constraint[]): Constraint[] {
  const ids = new Set(others.map(({ formula }) => formula.id));
  return constraints.filter(({ formula }) => !ids.has(formula.id));
}

function addKeywordEdit(
  pair: SchemaPair,
  before: Constraint | undefined,
  after: Constraint | undefined,
  walker: PairWalker,
) {
  const { keyword, entry } = (after ?? before)!;
  const isWrittenAlike = valueKey(before?.schema.keywords[keyword]) === valueKey(after?.schema.keywords[keyword]);
  // What these two keywords refuse changes with each edit beside them, which says it better.
  if (keyword.startsWith('unevaluated') && isWrittenAlike) return;
  const written = after?.schema.keywords[keyword];
  const step = keyword === 'required' && Array.isArray(written) ? written.indexOf(entry) : entry;
  walker.add({
    kind: 'keyword',
    keyword,
    entry,
    before: before?.schema,
    after: after?.schema,
    pair,
    schema: after?.schema ?? pair.anchor,
    path: after && keyword ? [keyword, ...(step === undefined ? [] : [step])] : [],
    refuses: after && (({ formulas }) => formulas.not(after.formula)),
    admits: before && (({ formulas }) => formulas.not(before.formula)),
  });
}

function addValueEdits(pair: SchemaPair, before: Constraint, after: Constraint, walker: PairWalker): void {
  const [had, has] = [before, after].map(
    ({ schema }) => new Map(valuesOf(schema)!.map((value) => [valueKey(value), value])),
  );
  const only = (some: Map<string, Value>, others: Map<string, Value>) =>
    [...some].flatMap(([key, value]) => (others.has(key) ? [] : [value]));
  const [removed, added] = [only(had!, has!), only(has!, had!)];
  const place = { pair, schema: after.schema, path: [after.keyword] };
  if (added.length) walker.add({ kind: 'values-added', values: added, ...place });
  if (!removed.length) return;
  walker.add({
    kind: 'values-removed',
    values: removed,
    ...place,
    refuses: ({ formulas }) => formulas.values(removed),
  });
}
