import * as formats from '@hyperjump/json-schema-formats';

/** `shape` is stricter than the format: `note:x` is a valid URI, but nobody means it as one. */
const GUESSES: readonly (readonly [name: string, look: RegExp, check: (text: string) => boolean])[] = [
  ['date-time', /^\d{4}-/, formats.isDateTime],
  ['date', /^\d{4}-/, formats.isDate],
  ['time', /^\d\d:/, formats.isTime],
  ['duration', /^PT?\d/, formats.isDuration],
  ['uuid', /^[\da-f]{8}-/i, formats.isUuid],
  ['email', /^[\w.+-]+@[\w.-]+\.[a-z]{2,}$/i, formats.isEmail],
  ['ipv4', /^\d+\./, formats.isIPv4],
  ['ipv6', /^[\da-f]*:.*\d/i, formats.isIPv6],
  ['uri', /^[a-z][a-z\d+.-]*:\/\/./i, formats.isUri],
];

const MAX_TEXT_LENGTH = 2048;

/** The format that all of these strings have, if any. */
export function commonFormat(texts: readonly string[]): string | undefined {
  if (!texts.length || texts.some((text) => text.length > MAX_TEXT_LENGTH)) return undefined;
  return GUESSES.find(([, shape, check]) => texts.every((text) => shape.test(text) && check(text)))?.[0];
}
