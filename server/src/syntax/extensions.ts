// The usual extensions of JSON and YAML files. `workspace/files/file-types.ts` knows the rarer names.

type FileFormat = 'json' | 'json5' | 'yaml';

const FORMATS = new Map<string, FileFormat>([
  ['json', 'json'],
  ['jsonc', 'json'],
  ['json5', 'json5'],
  ['yaml', 'yaml'],
  ['yml', 'yaml'],
]);

/** The extensions as the end of a glob, in braces. */
export const EXTENSIONS_GLOB = `{${[...FORMATS.keys()].join()}}`;

/** Undefined where the name, path or URI ends in none of the extensions. */
export function formatOfFile(name: string): FileFormat | undefined {
  const dot = name.lastIndexOf('.');
  return dot < 0 ? undefined : FORMATS.get(name.slice(dot + 1).toLowerCase());
}

/** Any other extension stays. */
export const withoutExtension = (name: string): string =>
  formatOfFile(name) ? name.slice(0, name.lastIndexOf('.')) : name;
