// A schema's own wording: `errorMessage` as a string or in ajv-errors' object form, and `patternErrorMessage`.
import { isValueList, isValueMap, ownValue, type Value } from '../../syntax/value.js';
import type { Rule } from '../evaluate/outcome.js';
import type { PathStep } from './fault.js';

const textOf = (value: Value | undefined) => (typeof value === 'string' && value.trim() ? value : undefined);

/** For a broken keyword. `names` are the keys that it is about, where it has a message for each. */
export function customMessage({ schema, keyword }: Rule, names: readonly string[] = []): string | undefined {
  const { errorMessage, patternErrorMessage } = schema.keywords;
  const forPattern = keyword === 'pattern' || keyword === 'format' ? textOf(patternErrorMessage) : undefined;
  if (forPattern || !isValueMap(errorMessage)) return forPattern ?? textOf(errorMessage);
  const own = ownValue(errorMessage, keyword);
  if (!isValueMap(own)) return textOf(own) ?? textOf(errorMessage._);
  const messages = names.map((name) => textOf(ownValue(own, name)));
  return messages.length && messages.every(Boolean) ? messages.join(' ') : textOf(errorMessage._);
}

/** For anything wrong inside one member or item. */
export function childMessage({ schema }: Rule, step: PathStep): string | undefined {
  const { errorMessage } = schema.keywords;
  if (!isValueMap(errorMessage)) return undefined;
  const { properties, items, _: fallback } = errorMessage;
  if (typeof step === 'number') return textOf(isValueList(items) ? items[step] : items) ?? textOf(fallback);
  return textOf(isValueMap(properties) ? ownValue(properties, step) : undefined) ?? textOf(fallback);
}
