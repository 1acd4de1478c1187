// The values of CEL. An `int` is a bigint and a `double` is a number.

export type CelValue = null | boolean | bigint | number | string | Uint8Array | CelList | CelMap | Boxed;

/** Stands in a list or map for a value that we cannot know, such as a template's. Reading it makes the rule undecidable. */
export const UNKNOWN = Symbol('unknown');
export type CelElement = CelValue | typeof UNKNOWN;

export type CelList = readonly CelElement[];
export type CelKey = string | bigint | boolean;

export class CelMap {
  /** @param fields where it is an object of a schema: the names that the schema declares */
  constructor(
    readonly entries: ReadonlyMap<CelKey, CelElement>,
    readonly fields?: ReadonlySet<string>,
  ) {}
}

/** A value of a type that JavaScript has no match for, such as `uint`, `duration` or `quantity`. */
export class Boxed<T = unknown> {
  /** @param identity what equality compares */
  constructor(
    readonly type: string,
    readonly value: T,
    readonly identity: unknown = value,
  ) {}
}

export type CelOptional = Boxed<CelValue | undefined>;
export const optional = (value: CelValue | undefined): CelOptional => new Boxed('optional', value);
export const isOptional = (value: CelValue): value is CelOptional =>
  value instanceof Boxed && value.type === 'optional';

/** The lists of `x-kubernetes-list-type` `set` and `map`, whose order does not count. */
export const LIST_TYPES = new WeakMap<CelList, 'set' | 'map'>();

/** An error that the API server has too, such as a missing key. It then refuses the resource. */
export class CelError extends Error {}

/** We cannot tell what the API server would get: a value is unknown, or a function is not one that we have. */
export class Undecidable extends Error {}

/** Counts work against a rule's limit, and throws once that is passed. */
export type Charge = (cost: number) => void;

export function known(element: CelElement): CelValue {
  if (element === UNKNOWN) throw new Undecidable();
  return element;
}

/** The value, where a function could produce one. */
export function orError<T>(value: T | undefined, message: string): T {
  if (value === undefined) throw new CelError(message);
  return value;
}

export const isList = (value: CelValue): value is CelList => Array.isArray(value);

const PRIMITIVE_TYPES: Readonly<Record<string, string>> = {
  boolean: 'bool',
  bigint: 'int',
  number: 'double',
  string: 'string',
};

export function celTypeOf(value: CelValue): string {
  if (value === null) return 'null_type';
  if (typeof value !== 'object') return PRIMITIVE_TYPES[typeof value]!;
  if (value instanceof Boxed) return value.type;
  return value instanceof CelMap ? 'map' : value instanceof Uint8Array ? 'bytes' : 'list';
}

export function int(value: bigint): bigint {
  if (BigInt.asIntN(64, value) !== value) throw new CelError('integer overflow');
  return value;
}

export function uint(value: bigint): Boxed<bigint> {
  if (BigInt.asUintN(64, value) !== value) throw new CelError('unsigned integer overflow');
  return new Boxed('uint', value);
}

/** The amount of an `int`, `uint` or `double`, which all compare with each other. */
export function amountOf(value: CelValue): bigint | number | undefined {
  if (typeof value === 'bigint' || typeof value === 'number') return value;
  return value instanceof Boxed && value.type === 'uint' ? (value.value as bigint) : undefined;
}

export function keyOf(value: CelValue): CelKey {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  const amount = amountOf(value);
  if (typeof amount === 'bigint' || Number.isInteger(amount)) return BigInt(amount!);
  throw new Undecidable();
}

export function equals(left: CelElement, right: CelElement, charge: Charge): boolean {
  const [a, b] = [known(left), known(right)];
  charge(1);
  const [x, y] = [amountOf(a), amountOf(b)];
  if (x !== undefined && y !== undefined) return x <= y && x >= y;
  if (a instanceof Uint8Array && b instanceof Uint8Array) return compare(a, b) === 0;
  if (isList(a) && isList(b)) {
    if (a.length !== b.length) return false;
    if (LIST_TYPES.has(a)) return b.every((item) => includes(a, item, charge));
    return a.every((item, index) => equals(item, b[index]!, charge));
  }
  if (a instanceof CelMap && b instanceof CelMap) {
    // An unknown value may turn out to be null, and its key absent.
    for (const value of [...a.entries.values(), ...b.entries.values()]) known(value);
    const isShared = ([key, value]: [CelKey, CelElement]) =>
      b.entries.has(key) && equals(value, b.entries.get(key)!, charge);
    return a.entries.size === b.entries.size && [...a.entries].every(isShared);
  }
  if (isOptional(a) && isOptional(b) && a.value !== undefined && b.value !== undefined)
    return equals(a.value, b.value, charge);
  return a instanceof Boxed && b instanceof Boxed ? a.type === b.type && a.identity === b.identity : a === b;
}

export const includes = (list: CelList, value: CelElement, charge: Charge): boolean =>
  list.some((item) => equals(item, value, charge));

/** Negative, zero or positive. */
export function compare(a: CelValue, b: CelValue): number {
  const order = <T>(x: T, y: T) => (x < y ? -1 : x > y ? 1 : 0);
  const [x, y] = [amountOf(a), amountOf(b)];
  if (x !== undefined && y !== undefined && !Number.isNaN(x) && !Number.isNaN(y)) return order(x, y);
  if (celTypeOf(a) !== celTypeOf(b)) throw new Undecidable();
  // Go orders strings by their UTF-8 bytes.
  if (typeof a === 'string') return compare(new TextEncoder().encode(a), new TextEncoder().encode(b as string));
  if (a instanceof Uint8Array && b instanceof Uint8Array) {
    const index = a.findIndex((byte, at) => byte !== b[at]);
    return index < 0 || index >= b.length ? order(a.length, b.length) : order(a[index], b[index]);
  }
  if (typeof a === 'boolean') return order(a, b as boolean);
  if (a instanceof Boxed && (a.type === 'duration' || a.type === 'timestamp'))
    return order(a.value, (b as Boxed).value);
  throw new Undecidable();
}
