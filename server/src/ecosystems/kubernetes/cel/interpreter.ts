// Evaluates a parsed CEL expression. The API server has checked its types, so overloads are chosen by the values alone.
import { callFunction, isFunctionName } from './library/index.js';
import { evaluateMacro, shortCircuit, truthOf } from './macros.js';
import { dottedName, type CelCall, type CelEntry, type CelExpression } from './parser.js';
import {
  Boxed,
  CelError,
  CelMap,
  isList,
  isOptional,
  keyOf,
  known,
  optional,
  Undecidable,
  type CelElement,
  type CelKey,
  type CelValue,
  type Charge,
} from './values.js';

/** The variables in scope, innermost first. */
export interface CelScope {
  readonly name: string;
  readonly value: CelElement;
  readonly outer?: CelScope | undefined;
}

const TYPE_NAMES = new Map([
  ...'bool bytes double int list map null_type string type uint'.split(' ').map((name) => [name, name] as const),
  ['optional_type', 'optional'],
  ['google.protobuf.Duration', 'duration'],
  ['google.protobuf.Timestamp', 'timestamp'],
]);

const ESCAPES: Readonly<Record<string, string>> = { underscores: '__', dot: '.', dash: '-', slash: '/' };

/** A rule spells `max-size` as `max__dash__size`, and a reserved word such as `if` as `__if__`. */
const unescapeField = (name: string): string =>
  name.replace(/__([^_]+)__/g, (_, word: string) => (Object.hasOwn(ESCAPES, word) ? ESCAPES[word]! : word));

export class CelInterpreter {
  constructor(readonly charge: Charge) {}

  /** Throws a `CelError` or `Undecidable`. */
  evaluate(expression: CelExpression, scope: CelScope): CelValue {
    this.charge(1);
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'variable': {
        const variable = findVariable(expression.name, scope);
        return variable ? known(variable.value) : typeNamed(expression.name);
      }
      case 'select':
        if (expression.field === 'Duration' || expression.field === 'Timestamp') {
          const name = dottedName(expression);
          if (name && TYPE_NAMES.has(name)) return typeNamed(name);
        }
        return access(this.evaluate(expression.target, scope), expression.field, expression.optional);
      case 'index':
        return access(
          this.evaluate(expression.target, scope),
          this.evaluate(expression.key, scope),
          expression.optional,
        );
      case 'call':
        return this.call(expression, scope);
      case 'list':
        return expression.items.map((item) => this.entryValue(item, scope)).filter((value) => value !== undefined);
      case 'map': {
        const entries = new Map<CelKey, CelValue>();
        for (const entry of expression.entries) {
          const [key, value] = [keyOf(this.evaluate(entry.key, scope)), this.entryValue(entry, scope)];
          if (value !== undefined) entries.set(key, value);
        }
        return new CelMap(entries);
      }
      case 'message':
        throw new Undecidable();
    }
  }

  private entryValue(entry: CelEntry, scope: CelScope): CelValue | undefined {
    const value = this.evaluate(entry.value, scope);
    return entry.optional && isOptional(value) ? value.value : value;
  }

  private call(call: CelCall, scope: CelScope): CelValue {
    const { name, target, args } = call;
    const valueOf = (expression: CelExpression) => this.evaluate(expression, scope);
    const [first] = args;
    if (name === '&&' || name === '||') return shortCircuit(args, valueOf, name === '||');
    if (name === '?:') return valueOf(args[truthOf(valueOf(first!)) ? 1 : 2]!);
    if (!target) {
      if (name !== 'has' || first?.kind !== 'select') return callFunction(name, args.map(valueOf), this.charge);
      return (access(valueOf(first.target), first.field, true) as Boxed).value !== undefined;
    }
    const qualified = target.kind === 'variable' && `${target.name}.${name}`;
    if (qualified && isFunctionName(qualified)) return callFunction(qualified, args.map(valueOf), this.charge);
    const receiver = valueOf(target);
    const result = evaluateMacro(call, receiver, scope, this);
    return result !== undefined ? result : callFunction(`.${name}`, [receiver, ...args.map(valueOf)], this.charge);
  }
}

function findVariable(name: string, scope: CelScope | undefined): CelScope | undefined {
  while (scope && scope.name !== name) scope = scope.outer;
  return scope;
}

function typeNamed(name: string): Boxed {
  if (!TYPE_NAMES.has(name)) throw new Undecidable();
  return new Boxed('type', TYPE_NAMES.get(name));
}

/** A field, map entry or list item. Once one step is optional, so are all that follow it. */
function access(target: CelValue, key: CelValue, isOptionalStep: boolean): CelValue {
  if (isOptional(target)) return target.value === undefined ? target : access(target.value, key, true);
  const element = elementAt(target, keyOf(key));
  if (isOptionalStep) return optional(element === undefined ? undefined : known(element));
  if (element !== undefined) return known(element);
  throw new CelError(isList(target) ? `there is no item ${keyOf(key)}` : `there is no key "${keyOf(key)}"`);
}

function elementAt(target: CelValue, key: CelKey): CelElement | undefined {
  if (isList(target) && typeof key === 'bigint') return target[Number(key)];
  if (!(target instanceof CelMap)) throw new Undecidable();
  if (!target.fields) return target.entries.get(key);
  const field = unescapeField(String(key));
  // The API server refuses a CRD with such a rule, so the schema that we have is not the one that it has.
  if (!target.fields.has(field)) throw new Undecidable();
  return target.entries.get(field);
}
