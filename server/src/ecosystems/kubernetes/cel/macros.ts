// The calls that do not evaluate all their arguments first: comprehensions, and those on optional values.
import type { CelInterpreter, CelScope } from './interpreter.js';
import type { CelCall, CelExpression } from './parser.js';
import {
  CelError,
  CelMap,
  compare,
  isList,
  isOptional,
  optional,
  Undecidable,
  type CelElement,
  type CelKey,
  type CelList,
  type CelOptional,
  type CelValue,
} from './values.js';

/** One turn of a comprehension. */
interface Iteration {
  /** The index or key. */
  readonly key: CelKey;
  /** What a comprehension with one variable binds: a list's item, or a map's key. */
  readonly element: CelElement;
  /** Evaluates the last argument. */
  readonly body: () => CelValue;
}

interface Comprehension {
  /** How many variables it binds, by the number of its arguments. Between them and the body may stand a filter. */
  readonly variables: Readonly<Record<number, 1 | 2>>;
  readonly run: (iterations: readonly Iteration[]) => CelValue;
}

const ONE = { 2: 1 } as const;
const ONE_OR_TWO = { 2: 1, 3: 2 } as const;
const TWO = { 3: 2, 4: 2 } as const;

const passing = (iterations: readonly Iteration[]) => iterations.filter(({ body }) => truthOf(body()));
const results = (iterations: readonly Iteration[]) => iterations.map(({ body }) => body());
const existsOne: Comprehension = { variables: ONE_OR_TWO, run: (iterations) => passing(iterations).length === 1 };

const COMPREHENSIONS = new Map<string, Comprehension>([
  ['all', { variables: ONE_OR_TWO, run: (iterations) => shortCircuit(iterations, ({ body }) => body(), false) }],
  ['exists', { variables: ONE_OR_TWO, run: (iterations) => shortCircuit(iterations, ({ body }) => body(), true) }],
  ['exists_one', existsOne],
  ['existsOne', existsOne],
  ['filter', { variables: ONE, run: (iterations) => passing(iterations).map(({ element }) => element) }],
  ['map', { variables: { 2: 1, 3: 1 }, run: results }],
  ['sortBy', { variables: ONE, run: sortBy }],
  ['transformList', { variables: TWO, run: results }],
  [
    'transformMap',
    { variables: TWO, run: (iterations) => new CelMap(new Map(iterations.map(({ key, body }) => [key, body()]))) },
  ],
  ['transformMapEntry', { variables: TWO, run: (iterations) => mergeMaps(results(iterations)) }],
]);

/** Undefined where the call is an ordinary one. */
export function evaluateMacro(
  call: CelCall,
  receiver: CelValue,
  scope: CelScope,
  interpreter: CelInterpreter,
): CelValue | undefined {
  if (isOptional(receiver)) return optionalMacro(call, receiver, scope, interpreter);
  const { name, args } = call;
  const comprehension = COMPREHENSIONS.get(name);
  const count = comprehension?.variables[args.length];
  if (!comprehension || !count) return undefined;
  const [first, second] = args.slice(0, count).map(variableName) as [string, string?];
  const filter = args.length > count + 1 ? args[count] : undefined;
  const iterations: Iteration[] = [];
  for (const [key, value] of entriesOf(receiver)) {
    interpreter.charge(1);
    const element = isList(receiver) ? value : key;
    const inner: CelScope = second
      ? { name: second, value, outer: { name: first, value: key, outer: scope } }
      : { name: first, value: element, outer: scope };
    if (filter && !truthOf(interpreter.evaluate(filter, inner))) continue;
    iterations.push({ key, element, body: () => interpreter.evaluate(args.at(-1)!, inner) });
  }
  return comprehension.run(iterations);
}

function optionalMacro(
  { name, args }: CelCall,
  receiver: CelOptional,
  scope: CelScope,
  interpreter: CelInterpreter,
): CelValue | undefined {
  const { value } = receiver;
  if (args.length === 1 && (name === 'or' || name === 'orValue')) {
    return value === undefined ? interpreter.evaluate(args[0]!, scope) : name === 'or' ? receiver : value;
  }
  if (args.length !== 2 || (name !== 'optMap' && name !== 'optFlatMap')) return undefined;
  if (value === undefined) return receiver;
  const result = interpreter.evaluate(args[1]!, { name: variableName(args[0]!), value, outer: scope });
  return name === 'optMap' ? optional(result) : result;
}

/**
 * `||` where `deciding` is true, and `&&` where it is false. An operand with that value decides, even if one before it
 * has an error or is undecidable.
 */
export function shortCircuit<T>(
  operands: readonly T[],
  evaluate: (operand: T) => CelValue,
  deciding: boolean,
): boolean {
  let failure: CelError | Undecidable | undefined;
  for (const operand of operands) {
    try {
      if (truthOf(evaluate(operand)) === deciding) return deciding;
    } catch (error) {
      if (error instanceof Undecidable) failure = error;
      else if (error instanceof CelError) failure ??= error;
      else throw error;
    }
  }
  if (failure) throw failure;
  return !deciding;
}

export function truthOf(value: CelValue): boolean {
  if (typeof value !== 'boolean') throw new Undecidable();
  return value;
}

function variableName(expression: CelExpression): string {
  if (expression.kind !== 'variable') throw new Undecidable();
  return expression.name;
}

function entriesOf(collection: CelValue): Iterable<readonly [CelKey, CelElement]> {
  if (isList(collection)) return collection.map((item, index) => [BigInt(index), item]);
  if (collection instanceof CelMap) return collection.entries;
  throw new Undecidable();
}

function sortBy(iterations: readonly Iteration[]): CelList {
  const ranked = iterations.map((iteration) => ({ ...iteration, rank: iteration.body() }));
  return ranked.sort((a, b) => compare(a.rank, b.rank)).map(({ element }) => element);
}

function mergeMaps(maps: readonly CelValue[]): CelMap {
  const entries = new Map<CelKey, CelElement>();
  for (const [key, value] of maps.flatMap((map) => [...entriesOf(map)])) {
    if (entries.has(key)) throw new CelError(`the key "${key}" is produced twice`);
    entries.set(key, value);
  }
  return new CelMap(entries);
}
