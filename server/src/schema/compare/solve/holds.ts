// Tests a formula on a value. This steers the search; the evaluator has the last word on every example.
import { isValueList, ownValue, type Value, type ValueMap } from '../../../syntax/value.js';
import { typeOfValue } from '../../evaluate/keywords/values.js';
import { compareNumbers, isMultipleOf, type Numeric } from '../../evaluate/numbers.js';
import type { Run } from '../../evaluate/run.js';
import type { Formula, ValueType } from '../formula/formula.js';
import { valueKey } from '../formula/value-key.js';

/** Undefined where an opaque test decides. */
type Tristate = boolean | undefined;

export class FormulaTester {
  private readonly results = new Map<Value, Map<number, Tristate>>();

  constructor(
    private readonly run: Run,
    private readonly step: () => void,
  ) {}

  holds(formula: Formula, value: Value): Tristate {
    if (formula.appliesTo && formula.appliesTo !== typeOfValue(value)) return true;
    this.step();
    if (formula.op !== 'and' && formula.op !== 'or') return this.test(formula, value);
    let results = this.results.get(value);
    if (!results) this.results.set(value, (results = new Map<number, Tristate>()));
    if (!results.has(formula.id)) results.set(formula.id, this.test(formula, value));
    return results.get(formula.id);
  }

  private test(formula: Formula, value: Value): Tristate {
    const { parts } = formula;
    switch (formula.op) {
      case 'and':
        return every(parts, (part) => this.holds(part, value));
      case 'or':
        return atLeast(1, parts, (part) => this.holds(part, value));
      case 'several':
        return atLeast(2, parts, (part) => this.holds(part, value));
      case 'not':
        return negate(this.holds(parts[0]!, value));
      case 'type':
        return formula.types.includes(typeOfValue(value) as ValueType);
      case 'scalars':
        return !['object', 'array'].includes(typeOfValue(value)) && formula.values.has(valueKey(value));
      case 'bound': {
        const room = compareNumbers(value as Numeric, formula.limit) * (formula.upper ? -1 : 1);
        return formula.exclusive ? room > 0 : room >= 0;
      }
      case 'multiple':
        return isMultipleOf(value as Numeric, formula.divisor);
      case 'size':
        return formula.upper ? sizeOf(value) <= formula.limit : sizeOf(value) >= formula.limit;
      case 'pattern':
        return formula.pattern.test(value as string, this.run);
      case 'format': {
        const truth = formula.format.test(value as string, this.run, formula.draft);
        this.run.pauseIfWaiting();
        return truth;
      }
      case 'members':
        return this.membersHold(formula.name, parts[0]!, parts[1]!, value as ValueMap);
      case 'items':
        return every((value as Value[]).slice(formula.from, formula.to), (item) => this.holds(parts[0]!, item));
      case 'contains':
        return atLeast(formula.least, value as Value[], (item) => this.holds(parts[0]!, item));
      case 'unique':
        return new Set((value as Value[]).map(valueKey)).size === sizeOf(value);
      case 'opaque':
        return undefined;
    }
  }

  private membersHold(only: string | undefined, keys: Formula, values: Formula, object: ValueMap): Tristate {
    if (only !== undefined) {
      const value = ownValue(object, only);
      return value === undefined || this.holds(values, value);
    }
    return every(Object.keys(object), (name) => {
      const applies = this.holds(keys, name);
      if (applies === false) return true;
      const result = this.holds(values, object[name]!);
      return applies || result ? result : undefined;
    });
  }
}

function sizeOf(value: Value): number {
  if (typeof value === 'string') return [...value].length;
  return isValueList(value) ? value.length : Object.keys(value as ValueMap).length;
}

const negate = (truth: Tristate): Tristate => (truth === undefined ? undefined : !truth);

const every = <T>(items: readonly T[], test: (item: T) => Tristate): Tristate =>
  negate(atLeast(1, items, (item) => negate(test(item))));

function atLeast<T>(count: number, items: readonly T[], test: (item: T) => Tristate): Tristate {
  let [sure, unsure] = [0, 0];
  for (const item of items) {
    const truth = test(item);
    if (truth === undefined) unsure++;
    else if (truth && ++sure >= count) return true;
  }
  return sure + unsure >= count ? undefined : false;
}
