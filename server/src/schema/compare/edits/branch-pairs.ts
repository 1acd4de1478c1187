// Pairs the subschemas that judge the same value as their parent: alternatives, and those under a condition.
import { activeNames } from '../../subschemas.js';
import { activeChild, activeList } from '../../evaluate/keywords/combinators.js';
import type { Schema } from '../../schema.js';
import type { Formula } from '../formula/formula.js';
import { DEPENDENCY_KEYWORDS, type Translator } from '../formula/translate.js';
import type { PairWalker } from './edit.js';
import { matchBranches } from './match-branches.js';
import { inAnyBranch, type PairCondition, type SchemaPair } from './pair.js';

/** One `anyOf` or `oneOf`. */
interface BranchList {
  readonly schema: Schema;
  readonly keyword: string;
  readonly branches: readonly Schema[];
}

/** A subschema that applies where a test holds. */
interface ConditionalSchema {
  readonly schema: Schema;
  readonly test: Formula;
  readonly condition: PairCondition;
}

const branchListsOf = (schemas: readonly Schema[]): BranchList[] =>
  schemas
    .flatMap((schema) =>
      ['anyOf', 'oneOf'].map((keyword) => ({ schema, keyword, branches: activeList(schema, keyword) })),
    )
    .filter(({ branches }) => branches.length);

const noneOf = ({ branches }: BranchList, translator: Translator) =>
  translator.formulas.not(translator.formulas.or(branches.map((branch) => translator.formulaOf(branch))));

export function pairBranches(pair: SchemaPair, walker: PairWalker): void {
  const { translator } = walker;
  const { formulas, run } = translator;
  const [had, has] = [branchListsOf(pair.allBefore), branchListsOf(pair.allAfter)];
  if (!had.length && !has.length) return;
  const listOf = new Map(has.flatMap((list) => list.branches.map((branch) => [branch, list] as const)));
  // A side without alternatives is its own only branch.
  const before = had.length ? had.flatMap(({ branches }) => branches) : pair.before.slice(0, 1);
  const after = has.length ? [...listOf.keys()] : pair.after.slice(0, 1);
  const matches = matchBranches(before, after, translator);
  const withoutSiblings = () => {
    const conditional = conditionalsOf(pair.allBefore, translator).map(({ schema }) => schema);
    return [...pair.context, ...pair.allBefore, ...inAnyBranch(conditional, run)];
  };
  for (const match of matches) {
    const list = listOf.get(match.after);
    walker.visit([match.before], [match.after], match.isSure ? withoutSiblings : () => pair.applicableBefore, {
      parent: pair,
      enter: (inner, current) => formulas.and([inner, list ? noneOf(list, current) : formulas.always]),
    });
  }

  const [kept, matched] = [new Set(matches.map((match) => match.before)), new Set(matches.map((match) => match.after))];
  for (const list of has) {
    const { schema, keyword, branches } = list;
    const place = { pair, schema, path: [keyword] };
    if (keyword === 'oneOf') {
      walker.add({ kind: 'overlap', ...place, refuses: (current) => current.overlapOf(branches) });
    }
    if (!had.length || !branches.some((branch) => matched.has(branch))) {
      const edit = { kind: 'keyword', keyword, entry: undefined, before: had[0]?.schema, after: schema } as const;
      walker.add({ ...edit, ...place, refuses: (current) => noneOf(list, current), isLastResort: true });
    }
    for (const branch of branches.filter((each) => !matched.has(each))) {
      const admits = (current: Translator) =>
        formulas.and([
          current.formulaOf(branch),
          formulas.not(formulas.and(pair.before.map((each) => current.formulaOf(each)))),
        ]);
      walker.add({ kind: 'branch-added', branch, pair, schema: branch, path: [], admits });
    }
  }
  for (const branch of had.length && has.length ? before.filter((each) => !kept.has(each)) : []) {
    const refuses = (current: Translator) =>
      formulas.and([current.formulaOf(branch), formulas.or(has.map((list) => noneOf(list, current)))]);
    walker.add({ kind: 'branch-removed', branch, pair, schema: has[0]!.schema, path: [has[0]!.keyword], refuses });
  }
}

export function pairConditions(pair: SchemaPair, walker: PairWalker): void {
  const { translator } = walker;
  const had = conditionalsOf(pair.allBefore, translator);
  const has = conditionalsOf(pair.allAfter, translator);
  const take = (isMatch: (old: ConditionalSchema) => boolean) => {
    const index = had.findIndex(isMatch);
    return index < 0 ? undefined : had.splice(index, 1)[0];
  };
  const sameTest = has.map(({ test }) => take((old) => old.test.id === test.id));
  for (const [index, { schema, test, condition }] of has.entries()) {
    const { id } = translator.formulaOf(schema);
    const old = sameTest[index] ?? take((each) => translator.formulaOf(each.schema).id === id);
    const enter = (inner: Formula) => translator.formulas.and([test, inner]);
    const route = { parent: pair, condition, enter };
    walker.visit(old ? [old.schema] : [], [schema], () => pair.applicableBefore, route);
    if (!old || sameTest[index]) continue;
    const refuses = (current: Translator) => enter(translator.formulas.not(current.formulaOf(schema)));
    walker.add({
      kind: 'keyword',
      keyword: 'if',
      entry: undefined,
      before: old.schema,
      after: schema,
      pair,
      schema,
      path: [],
      refuses,
    });
  }
}

function conditionalsOf(schemas: readonly Schema[], translator: Translator): ConditionalSchema[] {
  const { formulas } = translator;
  const found: ConditionalSchema[] = [];
  for (const owner of schemas) {
    const written = activeChild(owner, 'if');
    for (const holds of [true, false]) {
      const schema = activeChild(owner, holds ? 'then' : 'else');
      if (!written || !schema) continue;
      const test = translator.conditionOf(written);
      found.push({ schema, test: holds ? test : formulas.not(test), condition: { test: written, holds } });
    }
    for (const keyword of DEPENDENCY_KEYWORDS) {
      for (const key of activeNames(owner, keyword)) {
        const schema = owner.child(keyword, key);
        if (schema) found.push({ schema, test: formulas.has(key), condition: { key } });
      }
    }
  }
  return found;
}
