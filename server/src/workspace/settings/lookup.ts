export type SettingsObject = Readonly<Record<string, unknown>>;

export const isSettingsObject = (value: unknown): value is SettingsObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : [value]);

/** One string or a list of them; anything else is dropped. */
export const stringsOf = (value: unknown): string[] =>
  listOf(value).filter((each): each is string => typeof each === 'string' && each.trim() !== '');

/** Editors nest a dotted name, keep it flat, or mix the two. */
function find(value: unknown, name: string): unknown {
  if (!isSettingsObject(value)) return undefined;
  if (Object.hasOwn(value, name)) return value[name];
  for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
    const head = name.slice(0, dot);
    const found = Object.hasOwn(value, head) ? find(value[head], name.slice(dot + 1)) : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Typed access to settings by dotted name. A value of the wrong type counts as absent. */
export class SettingsLookup {
  /**
   * @param layers the first that has a name wins
   * @param prefix goes before every name
   */
  constructor(
    private readonly layers: readonly unknown[],
    private readonly prefix = '',
  ) {}

  any(name: string): unknown {
    return this.first(name, (value): value is unknown => value !== undefined && value !== null);
  }

  flag(name: string): boolean | undefined {
    return this.first(name, (value) => typeof value === 'boolean');
  }

  /** True unless one of the names is set to false. */
  allOn(...names: string[]): boolean {
    return names.every((name) => this.flag(name) !== false);
  }

  text(name: string): string | undefined {
    return this.first(name, (value): value is string => typeof value === 'string' && value.trim() !== '')?.trim();
  }

  texts(name: string): string[] {
    return stringsOf(this.any(name));
  }

  positive(name: string): number | undefined {
    return this.first(name, (value): value is number => typeof value === 'number' && value > 0);
  }

  count(name: string): number | undefined {
    const value = this.positive(name);
    return value && Math.ceil(value);
  }

  word<T extends string>(name: string, allowed: readonly T[]): T | undefined {
    // `yamlVersion: 1.1` without quotes is a number.
    const value = this.first(name, (each) => typeof each === 'string' || typeof each === 'number');
    return allowed.find((each) => each === String(value));
  }

  entries(name: string): [string, unknown][] {
    return Object.entries(this.first(name, isSettingsObject) ?? {});
  }

  objects(name: string): SettingsObject[] {
    return listOf(this.any(name)).filter(isSettingsObject);
  }

  private first<T>(name: string, accepts: (value: unknown) => value is T): T | undefined {
    return this.layers.map((layer) => find(layer, this.prefix + name)).find(accepts);
  }
}
