// The functions that the API server gives to validation rules: CEL's own, its extensions, and Kubernetes' libraries.
import { celTypeOf, isList, Undecidable, type CelValue, type Charge } from '../values.js';
import { CONVERSIONS } from './conversions.js';
import { NAMED_FORMATS } from './formats.js';
import { LISTS } from './lists.js';
import { NETWORK } from './network.js';
import { OPERATORS } from './operators.js';
import { OPTIONALS } from './optionals.js';
import type { Overloads } from './overloads.js';
import { QUANTITIES } from './quantities.js';
import { SEMVERS } from './semvers.js';
import { STRINGS } from './strings.js';
import { TIMES } from './times.js';

interface Overload {
  readonly parameters: readonly string[];
  readonly implementation: Overloads[string];
}

const BY_NAME = new Map<string, Overload[]>();
for (const library of [
  OPERATORS,
  CONVERSIONS,
  STRINGS,
  LISTS,
  OPTIONALS,
  TIMES,
  NETWORK,
  QUANTITIES,
  SEMVERS,
  NAMED_FORMATS,
]) {
  for (const [signature, implementation] of Object.entries(library)) {
    const [name, list] = signature.split(/[()]/) as [string, string];
    const overload = { parameters: list ? list.split(', ') : [], implementation };
    if (!BY_NAME.get(name)?.push(overload)) BY_NAME.set(name, [overload]);
  }
}

export const isFunctionName = (name: string): boolean => BY_NAME.has(name);

/** These take constant time whatever they are given, or charge for their own work. */
const CHEAP = new Set(['size', '.size', '==', '!=', 'dyn', 'type', 'optional.of']);

/** A method's name starts with a dot, and its receiver is the first argument. */
export function callFunction(name: string, args: readonly CelValue[], charge: Charge): CelValue {
  const types = args.map(celTypeOf);
  const fits = ({ parameters }: Overload) =>
    parameters.length === types.length && parameters.every((type, index) => type === 'dyn' || type === types[index]);
  const overload = BY_NAME.get(name)?.find(fits);
  if (!overload) throw new Undecidable();
  for (const arg of args) if (!isList(arg) || !CHEAP.has(name)) charge(costOfReading(arg));
  return overload.implementation(...([...args, charge] as never[]));
}

function costOfReading(value: CelValue): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return value.length / 10;
  return isList(value) ? value.length : 0;
}
