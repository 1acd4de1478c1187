import { isValueList, isValueMap, type Value } from '../../../syntax/value.js';
import type { Draft } from '../../dialect.js';
import { FORMATS, type FormatDefinition } from '../../evaluate/formats.js';
import type { Numeric } from '../../evaluate/numbers.js';
import type { Pattern } from '../../evaluate/patterns.js';
import { numberByEquivalence, signatureOf } from './equivalence.js';
import type { Formula, ValueType, Operator } from './formula.js';
import { valueKey } from './value-key.js';

/** A part that is a function is made by `completeParts`, which is how recursive schemas get their formulas. */
export type FormulaPart = Formula | (() => Formula);

/** Makes the formulas of one comparison, each of them once. */
export class Formulas {
  private readonly all: Formula[] = [];
  private readonly labels = new Map<string, number>();
  private readonly bySignature = new Map<string, Formula>();
  private readonly unfinished: (() => void)[] = [];
  private nextId = 0;

  readonly always = this.make({ op: 'and' });
  readonly never = this.make({ op: 'or' });

  /** Makes the parts that were put off. */
  completeParts(): void {
    for (const fill of this.unfinished) fill();
    this.unfinished.length = 0;
  }

  /** Gives formulas that are the same one id. Ids from before mean nothing afterwards. */
  mergeEquivalent(): void {
    this.completeParts();
    this.nextId = numberByEquivalence(this.all);
    this.bySignature.clear();
    for (const formula of this.all.toReversed()) this.bySignature.set(signatureOf(formula), formula);
  }

  and(parts: readonly Formula[]): Formula {
    return this.join('and', parts, this.always, this.never);
  }

  or(parts: readonly Formula[]): Formula {
    return this.join('or', parts, this.never, this.always);
  }

  not(formula: Formula): Formula {
    if (formula.op === 'not') return formula.parts[0]!;
    if (formula.id === this.always.id) return this.never;
    return formula.id === this.never.id ? this.always : this.make({ op: 'not' }, '', [formula]);
  }

  implies(condition: Formula, consequence: Formula): Formula {
    return this.or([this.not(condition), consequence]);
  }

  several(parts: readonly Formula[]): Formula {
    return parts.length < 2 ? this.never : this.make({ op: 'several' }, '', parts);
  }

  type(...types: ValueType[]): Formula {
    return types.length ? this.make({ op: 'type', types }, types.toSorted().join()) : this.never;
  }

  /** The value equals one of these. */
  values(values: readonly Value[]): Formula {
    const scalars = new Map<string, Value>();
    const collections: Formula[] = [];
    for (const value of values) {
      if (isValueList(value)) collections.push(this.exactArray(value));
      else if (isValueMap(value)) collections.push(this.exactObject(Object.entries(value) as [string, Value][]));
      else scalars.set(valueKey(value), value);
    }
    if (!scalars.size) return this.or(collections);
    return this.or([this.make({ op: 'scalars', values: scalars }, [...scalars.keys()].sort().join()), ...collections]);
  }

  bound(limit: Numeric, upper: boolean, exclusive: boolean): Formula {
    return this.make(
      { op: 'bound', limit, upper, exclusive },
      `${valueKey(limit)} ${upper} ${exclusive}`,
      [],
      'number',
    );
  }

  multiple(divisor: Numeric): Formula {
    return this.make({ op: 'multiple', divisor }, valueKey(divisor), [], 'number');
  }

  size(type: ValueType, written: number, upper: boolean): Formula {
    const limit = upper ? Math.floor(written) : Math.ceil(written);
    if (!upper && limit <= 0) return this.always;
    return this.make({ op: 'size', limit, upper }, `${type} ${limit} ${upper}`, [], type);
  }

  pattern(pattern: Pattern): Formula {
    const { regex, source } = pattern;
    const label = regex instanceof RegExp ? String(regex) : `${regex ? 'of a tool' : 'invalid'} ${source}`;
    return this.make({ op: 'pattern', pattern }, label, [], 'string');
  }

  format(name: string, format: FormatDefinition, draft: Draft): Formula {
    // Host names are the one format whose meaning changed between drafts.
    const label = `${name} ${FORMATS.get(name) === format} ${name === 'hostname' && draft < 7}`;
    return this.make({ op: 'format', name, format, draft }, label, [], 'string');
  }

  /** The member of this name, if there is one, satisfies `value`. */
  member(name: string, value: FormulaPart): Formula {
    if (value === this.always) return this.always;
    return this.make({ op: 'members', name }, 'one', [this.values([name]), value], 'object');
  }

  members(keys: FormulaPart, value: FormulaPart): Formula {
    if (value === this.always || keys === this.never) return this.always;
    return this.make({ op: 'members', name: undefined }, '', [keys, value], 'object');
  }

  /** The value is an object, and has a member of this name that satisfies `value`. */
  has(name: string, value = this.always): Formula {
    return this.not(this.member(name, this.not(value)));
  }

  items(from: number, to: number, value: FormulaPart): Formula {
    if (value === this.always) return this.always;
    return this.make({ op: 'items', from, to }, `${from} ${to}`, [value], 'array');
  }

  contains(least: number, value: FormulaPart): Formula {
    return least <= 0 ? this.always : this.make({ op: 'contains', least }, String(least), [value], 'array');
  }

  unique(): Formula {
    return this.make({ op: 'unique' }, '', [], 'array');
  }

  /** `identity` and `parts` must hold all that the test's outcome depends on, apart from the value. */
  opaque(identity: string, reason: string, parts: readonly FormulaPart[] = [], appliesTo?: ValueType): Formula {
    return this.make({ op: 'opaque', reason }, identity, parts, appliesTo);
  }

  private exactArray(items: readonly Value[]): Formula {
    const sizes = [true, false].map((upper) => this.size('array', items.length, upper));
    const each = items.map((item, index) => this.items(index, index + 1, this.values([item])));
    return this.and([this.type('array'), ...sizes, ...each]);
  }

  private exactObject(members: readonly [string, Value][]): Formula {
    const noOthers = this.members(this.not(this.values(members.map(([name]) => name))), this.never);
    const each = members.flatMap(([name, value]) => [this.has(name), this.member(name, this.values([value]))]);
    return this.and([this.type('object'), noOthers, ...each]);
  }

  private join(op: 'and' | 'or', written: readonly Formula[], neutral: Formula, decisive: Formula): Formula {
    const parts = new Map<number, Formula>();
    for (const part of written) {
      if (part.id === decisive.id) return decisive;
      if (part.id !== neutral.id) parts.set(part.id, part);
    }
    return parts.size > 1 ? this.make({ op }, '', [...parts.values()]) : ([...parts.values()][0] ?? neutral);
  }

  private make(operator: Operator, detail = '', written: readonly FormulaPart[] = [], appliesTo?: ValueType): Formula {
    const text = `${operator.op} ${detail}`;
    let label = this.labels.get(text);
    if (label === undefined) this.labels.set(text, (label = this.labels.size));
    const parts = written.filter((part) => typeof part !== 'function');
    const signature = parts.length === written.length ? signatureOf({ op: operator.op, label, parts }) : undefined;
    const known = signature && this.bySignature.get(signature);
    if (known) return known;

    const formula = { ...operator, id: this.nextId++, label, parts, appliesTo };
    this.all.push(formula);
    if (signature) this.bySignature.set(signature, formula);
    else {
      this.unfinished.push(() => {
        for (const [index, part] of written.entries()) parts[index] = typeof part === 'function' ? part() : part;
      });
    }
    return formula;
  }
}
