import { isValueList, isValueMap, type Value } from '../../../syntax/value.js';
import { decimalOf, isNumeric } from '../../evaluate/numbers.js';

/** A text that is the same for two values exactly when JSON Schema calls them equal. */
export function valueKey(value: Value | undefined): string {
  if (isValueList(value)) return `[${value.map(valueKey).join()}]`;
  if (isValueMap(value)) {
    const names = Object.keys(value).sort();
    return `{${names.map((name) => `${JSON.stringify(name)}:${valueKey(value[name])}`).join()}}`;
  }
  if (typeof value === 'string') return JSON.stringify(value);
  if (!isNumeric(value) || (typeof value === 'number' && !Number.isFinite(value))) return String(value);
  const { sign, digits, exponent } = decimalOf(value);
  return `${sign < 0 ? '-' : ''}${digits}e${exponent}`;
}
