// Reads JSON of unknown shape, such as settings and the parameters of custom messages, without ever throwing.

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The value at a path of keys, or undefined where any step is missing. */
export function at(value: unknown, ...path: string[]): unknown {
  for (const key of path) value = isRecord(value) ? value[key] : undefined;
  return value;
}

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The strings in a value that is a string, a list of strings, or a list of such lists. */
export const stringsIn = (value: unknown): string[] => [value].flat(2).filter((each) => typeof each === 'string');
