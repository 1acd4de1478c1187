// `unevaluatedProperties` and `unevaluatedItems` as formulas. Which members and items count as evaluated depends on
// which branches hold, so each comes with its condition.
import { itemRules } from '../../evaluate/keywords/arrays.js';
import { activeChild, activeList } from '../../evaluate/keywords/combinators.js';
import { REFERENCE_KEYWORDS, Schema } from '../../schema.js';
import { skipsNull } from './dialect-rules.js';
import { append } from './equivalence.js';
import type { Formula } from './formula.js';
import type { Translator } from './translate.js';

/** Each combination of conditional patterns, or of conditional `contains`, takes a clause of its own. */
const MAX_CONDITIONAL = 8;

/** What some subschemas evaluate, each with the conditions under any of which they do. */
class Coverage<K> {
  readonly conditions = new Map<K, Formula[]>();

  constructor(private readonly translator: Translator) {}

  add(covered: K, condition: Formula): void {
    append(this.conditions, covered, condition);
  }

  conditionOf(covered: K): Formula {
    return this.translator.formulas.or(this.conditions.get(covered) ?? []);
  }

  get keys(): K[] {
    return [...this.conditions.keys()];
  }
}

export class UnevaluatedTranslator {
  constructor(private readonly translator: Translator) {}

  properties(root: Schema): Formula {
    const { translator } = this;
    const { formulas, run } = translator;
    const rest = translator.later(activeChild(root, 'unevaluatedProperties'), skipsNull(root));
    if (rest === formulas.always) return formulas.always;
    const { contributors, unknown } = this.contributorsOf(root);
    const [names, patterns] = [new Coverage<string>(translator), new Coverage<Formula>(translator)];
    const coversAll = [...unknown];
    for (const [schema, condition] of contributors) {
      const takesRest = schema !== root && activeChild(schema, 'unevaluatedProperties');
      if (takesRest || activeChild(schema, 'additionalProperties')) coversAll.push(condition);
      if (schema.active('properties')) for (const name of schema.names('properties')) names.add(name, condition);
      if (!schema.active('patternProperties')) continue;
      for (const source of schema.names('patternProperties'))
        patterns.add(translator.matching(schema, source), condition);
    }
    const named = names.keys.map((name) => {
      const matching = patterns.keys.filter((each) => each.op === 'pattern' && each.pattern.test(name, run) !== false);
      const conditions = [names.conditionOf(name), ...matching.map((each) => patterns.conditionOf(each))];
      return formulas.or([...conditions, formulas.member(name, rest)]);
    });
    const others = this.forUncovered(patterns, (covering) =>
      formulas.members(formulas.not(formulas.or([formulas.values(names.keys), ...covering])), rest),
    );
    return formulas.or([...coversAll, formulas.and([...named, others])]);
  }

  items(root: Schema): Formula {
    const { translator } = this;
    const { formulas } = translator;
    const rest = activeChild(root, 'unevaluatedItems');
    if (!rest || translator.later(rest) === formulas.always) return formulas.always;
    const { contributors, unknown } = this.contributorsOf(root);
    const [lengths, contained] = [new Coverage<number>(translator), new Coverage<Schema>(translator)];
    const coversAll = [...unknown];
    for (const [schema, condition] of contributors) {
      const rules = itemRules(schema);
      if (rules.rest || (schema !== root && activeChild(schema, 'unevaluatedItems'))) coversAll.push(condition);
      lengths.add(rules.leading.length, condition);
      const wanted = schema.dialect.draft >= 2020 && activeChild(schema, 'contains');
      if (wanted) contained.add(wanted, condition);
    }
    const clauses = lengths.keys.map((from) => {
      const longer = lengths.keys.filter((length) => length > from).map((length) => lengths.conditionOf(length));
      const judged = this.forUncovered(contained, (covering) =>
        formulas.items(from, Infinity, () =>
          formulas.or([rest, ...covering].map((each) => translator.formulaOf(each))),
        ),
      );
      return formulas.or([...longer, judged]);
    });
    return formulas.or([...coversAll, formulas.and(clauses)]);
  }

  /** The formula that `demand` gives for just those entries whose conditions hold. More entries must demand less. */
  private forUncovered<K>(coverage: Coverage<K>, demand: (covering: K[]) => Formula): Formula {
    const { formulas } = this.translator;
    const conditional = coverage.keys.filter((key) => coverage.conditionOf(key) !== formulas.always);
    const without = (failed: readonly K[]) => demand(coverage.keys.filter((key) => !failed.includes(key)));
    if (conditional.length > MAX_CONDITIONAL) {
      const alone = (key: K) => without(conditional.filter((other) => other !== key));
      const parts = conditional.flatMap((key) => [coverage.conditionOf(key), alone(key)]);
      return formulas.opaque('unevaluated', 'too many conditions decide what is evaluated', parts);
    }
    const subsets = conditional.reduce<K[][]>((all, key) => [...all, ...all.map((subset) => [...subset, key])], [[]]);
    return formulas.and(
      subsets.map((failed) => formulas.or([...failed.map((key) => coverage.conditionOf(key)), without(failed)])),
    );
  }

  /**
   * The subschemas that apply to the same value as `root`, each with the condition under which it counts. `unknown` has
   * a formula for each reference that does not load, and so might evaluate anything.
   */
  private contributorsOf(root: Schema): { contributors: Map<Schema, Formula>; unknown: Formula[] } {
    const { formulas, run } = this.translator;
    const childrenFirst = new Map<Schema, [Schema, Formula][]>();
    const seen = new Set<Schema>();
    const visit = (schema: Schema) => {
      if (seen.has(schema)) return;
      seen.add(schema);
      const applied = this.appliedBy(schema);
      for (const [child] of applied) visit(child);
      childrenFirst.set(schema, applied);
    };
    visit(root);

    const ways = new Coverage<Schema>(this.translator);
    ways.add(root, formulas.always);
    const contributors = new Map<Schema, Formula>();
    const unknown: Formula[] = [];
    for (const [schema, applied] of [...childrenFirst].reverse()) {
      const condition = ways.conditionOf(schema);
      contributors.set(schema, condition);
      for (const [child, test] of applied) ways.add(child, formulas.and([condition, test]));
      for (const keyword of REFERENCE_KEYWORDS) {
        if (schema.follow(keyword, run) instanceof Schema) continue;
        const reference = this.translator.referenceFormula(schema, keyword);
        if (reference.op === 'opaque')
          unknown.push(formulas.opaque('evaluates', reference.reason, [reference, condition]));
      }
    }
    return { contributors, unknown };
  }

  private appliedBy(schema: Schema): [Schema, Formula][] {
    const { translator } = this;
    const { formulas, run } = translator;
    const applied: [Schema | undefined, Formula][] = [];
    for (const part of [...schema.referenced(run), ...activeList(schema, 'allOf')])
      applied.push([part, formulas.always]);
    for (const branch of [...activeList(schema, 'anyOf'), ...activeList(schema, 'oneOf')]) {
      applied.push([branch, translator.formulaOf(branch)]);
    }
    const condition = activeChild(schema, 'if');
    if (condition) {
      const test = translator.conditionOf(condition);
      applied.push([condition, test], [activeChild(schema, 'then'), test]);
      applied.push([activeChild(schema, 'else'), formulas.not(test)]);
    }
    for (const keyword of ['dependentSchemas', 'dependencies']) {
      if (!schema.active(keyword)) continue;
      for (const name of schema.names(keyword)) applied.push([schema.child(keyword, name), formulas.has(name)]);
    }
    return applied.filter((each): each is [Schema, Formula] => each[0] !== undefined);
  }
}
