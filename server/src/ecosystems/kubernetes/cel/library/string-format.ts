// `'%s has %d items'.format([name, count])`, which messages are built with.
import {
  amountOf,
  Boxed,
  CelMap,
  isList,
  known,
  Undecidable,
  type CelList,
  type CelValue,
  type Charge,
} from '../values.js';
import { decodeUtf8, doubleText } from './conversions.js';
import { durationText, timestampText } from './times.js';

const RADIXES: Readonly<Record<string, number>> = { d: 10, b: 2, o: 8, x: 16, X: 16 };

export function formatString(template: string, args: CelList, charge: Charge): string {
  let next = 0;
  return template.replace(/%(?:\.(\d{1,2}))?(.?)/gs, (_clause, precision: string | undefined, verb: string) => {
    if (verb === '%') return verb;
    const arg = args[next++];
    if (arg === undefined) throw new Undecidable();
    return verb === 's' ? textOf(known(arg), charge) : numberText(known(arg), verb, Number(precision ?? 6));
  });
}

/** `%e` is left undecided: the API server writes it by the rules of a locale. */
function numberText(value: CelValue, verb: string, precision: number): string {
  const amount = verb === 'b' && typeof value === 'boolean' ? BigInt(value) : amountOf(value);
  if (verb === 'f' && typeof amount === 'number') {
    return amount.toLocaleString('en-US', { minimumFractionDigits: precision, maximumFractionDigits: precision });
  }
  const bytes = typeof value === 'string' ? new TextEncoder().encode(value) : value;
  let text: string;
  if (typeof amount === 'bigint' && RADIXES[verb]) text = amount.toString(RADIXES[verb]);
  else if (bytes instanceof Uint8Array && RADIXES[verb] === 16)
    text = [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join('');
  else throw new Undecidable();
  return verb === 'X' ? text.toUpperCase() : text;
}

function textOf(value: CelValue, charge: Charge): string {
  charge(typeof value === 'string' ? 1 + value.length / 10 : 1);
  const inner = (element: CelValue) => {
    const text = textOf(element, charge);
    return typeof element === 'string' ? JSON.stringify(text) : typeof element === 'number' ? element.toFixed(6) : text;
  };
  if (isList(value)) return `[${value.map(known).map(inner).join(', ')}]`;
  if (value instanceof CelMap)
    return `{${[...value.entries]
      .map(([key, each]) => `${inner(key)}:${inner(known(each))}`)
      .sort()
      .join(', ')}}`;
  if (value instanceof Uint8Array) return decodeUtf8(value);
  if (!(value instanceof Boxed)) return typeof value === 'number' ? doubleText(value) : String(value);
  if (value.type === 'duration') return durationText(value as Boxed<bigint>);
  if (value.type === 'timestamp') return timestampText(value as Boxed<bigint>);
  if (value.type === 'uint' || value.type === 'type') return String(value.value);
  throw new Undecidable();
}
