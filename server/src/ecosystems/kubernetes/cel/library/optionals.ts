// `or`, `orValue`, `optMap` and `optFlatMap` are macros.
import {
  amountOf,
  Boxed,
  CelMap,
  isOptional,
  known,
  optional,
  orError,
  type CelList,
  type CelOptional,
  type CelValue,
} from '../values.js';
import type { Overloads } from './overloads.js';

function isZeroValue(value: CelValue): boolean {
  if (value instanceof CelMap) return !value.entries.size;
  if (value instanceof Boxed) return amountOf(value) === 0n || (value.type === 'duration' && value.value === 0n);
  return typeof value === 'object' && value !== null ? !value.length : !value;
}

const itemAt = (list: CelList, index: number) => optional(list.length ? known(list.at(index)!) : undefined);

const presentValues = (list: CelList): CelList =>
  list
    .map(known)
    .map((item) => (isOptional(item) ? item.value : item))
    .filter((value) => value !== undefined);

export const OPTIONALS: Overloads = {
  'optional.of(dyn)': (value: CelValue) => optional(value),
  'optional.ofNonZeroValue(dyn)': (value: CelValue) => optional(isZeroValue(value) ? undefined : value),
  'optional.none()': () => optional(undefined),
  'optional.unwrap(list)': presentValues,
  '.unwrapOpt(list)': presentValues,
  '.hasValue(optional)': ({ value }: CelOptional) => value !== undefined,
  '.value(optional)': ({ value }: CelOptional) => orError(value, 'an optional value is absent'),
  '.first(list)': (list: CelList) => itemAt(list, 0),
  '.last(list)': (list: CelList) => itemAt(list, -1),
};
