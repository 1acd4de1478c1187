// Which names a part of a document declares and refers to. A table holds no positions, so most edits leave it equal,
// and then all that was worked out from it still holds.
import {
  idOf,
  kindOf,
  predefinedAs,
  unknownCode,
  type NameOccurrence,
  type NameRules,
  type QualifiedName,
} from './rules.js';

export const DECLARED = 1;
export const REPEATED = 2;
/** A reference to it needs a declaration. */
export const REFERRED = 4;
/** A reference to it needs an earlier declaration, and has none so far. */
export const TOO_EARLY = 8;
/** Not a name: something opaque may declare more names of this kind. */
export const OPEN = 16;

export interface NameEntry extends QualifiedName {
  readonly id: string;
  readonly flags: number;
}

/** No two entries have the same id. */
export type NameTable = readonly NameEntry[];

const NOTHING: readonly never[] = [];

export const NO_NAMES: NameTable = NOTHING;

/** An array that grew by `push` has room for 16 more items, and there are several of these for each name. */
export const trimmed = <T>(items: readonly T[]): readonly T[] => (items.length ? items.slice() : NOTHING);

export const openTable = (kinds: readonly string[]): NameTable =>
  kinds.map((kind) => ({ id: kind, kind, owner: undefined, name: '', flags: OPEN }));

export function tableOf(occurrences: readonly NameOccurrence[], rules: NameRules): NameTable {
  const entries: NameEntry[] = [];
  for (const occurrence of occurrences) {
    const { role, kind, owner, name, earlierOnly } = occurrence;
    // Links are found through the tables too.
    const isWanted = unknownCode(rules, occurrence) || kindOf(rules, kind).isPath;
    if (role === 'reference' && (!isWanted || predefinedAs(rules, occurrence) !== undefined)) continue;
    const flags = role === 'declaration' ? DECLARED : earlierOnly ? REFERRED | TOO_EARLY : REFERRED;
    entries.push({ id: idOf(rules, occurrence), kind, owner, name, flags });
  }
  return entries.length > 1 ? merge([entries], false) : trimmed(entries);
}

/** From this many entries, comparing the parts with those of the last union is cheaper than a new one. */
const LARGE = 64;

const unions = new WeakMap<NameTable, { readonly parts: readonly NameTable[]; readonly table: NameTable }>();

/** @param areItems the parts are those of a list's items, in order */
export function union(parts: readonly NameTable[], areItems: boolean): NameTable {
  if (parts.length <= 1) return parts[0] ?? NO_NAMES;
  let size = 0;
  for (const part of parts) size += part.length;
  if (size < LARGE) return merge(parts, areItems);
  // One edit rarely replaces all of these, so they lead to the union from before it.
  const landmarks = [parts[0]!, parts[parts.length >> 1]!, parts.at(-1)!];
  const last = landmarks.map((each) => unions.get(each)).find((each) => each && areEqualTables(each.parts, parts));
  const known = { parts, table: last?.table ?? merge(parts, areItems) };
  for (const landmark of landmarks) unions.set(landmark, known);
  return known.table;
}

export function areEqualTables(before: readonly NameTable[], now: readonly NameTable[]): boolean {
  if (before.length !== now.length) return false;
  for (let index = 0; index < now.length; index++) {
    if (before[index] !== now[index] && !isSameTable(before[index]!, now[index]!)) return false;
  }
  return true;
}

const isSameTable = (a: NameTable, b: NameTable): boolean =>
  a.length === b.length &&
  a.every(({ id, name, flags }, at) => id === b[at]!.id && name === b[at]!.name && flags === b[at]!.flags);

function merge(parts: readonly NameTable[], areItems: boolean): NameTable {
  const byId = new Map<string, NameEntry>();
  for (const part of parts) {
    for (const entry of part) {
      const earlier = byId.get(entry.id);
      if (!earlier) {
        byId.set(entry.id, entry);
        continue;
      }
      const isDeclared = (earlier.flags & DECLARED) !== 0;
      let flags = earlier.flags | (areItems && isDeclared ? entry.flags & ~TOO_EARLY : entry.flags);
      if (isDeclared && entry.flags & DECLARED) flags |= REPEATED;
      // The first declaration's spelling is the one to suggest.
      const { id, kind, owner, name } = isDeclared ? earlier : entry;
      if (flags !== earlier.flags) byId.set(id, { id, kind, owner, name, flags });
    }
  }
  return trimmed([...byId.values()]);
}

/** The names of some kinds that one value keeps to itself, or all names of a document. */
export class NameScope {
  readonly declared = new Map<string, NameEntry>();
  /** What is left for the scopes around it. For a document, the references that nothing in it resolves. */
  readonly outer: NameTable;
  /** The ids that are declared here and have a fault: repeated, or referred to before their time. */
  readonly faulty: string[] = [];
  private readonly open: string[] = [];

  /** @param kinds undefined for all */
  private constructor(
    table: NameTable,
    readonly kinds: readonly string[] | undefined,
    rules: NameRules,
  ) {
    const outer: NameEntry[] = [];
    for (const { kind, flags } of table) if (flags & OPEN && this.holds(kind)) this.open.push(kind);
    for (const entry of table) {
      const { id, kind, flags } = entry;
      if (this.holds(kind) && flags & DECLARED) {
        this.declared.set(id, entry);
        if (flags & TOO_EARLY || (flags & REPEATED && kindOf(rules, kind).repeated !== false)) this.faulty.push(id);
      } else if (!this.isOpen(kind)) outer.push(entry);
    }
    this.outer = trimmed(outer);
  }

  private static readonly known = new WeakMap<NameTable, NameScope[]>();

  static of(table: NameTable, kinds: readonly string[] | undefined, rules: NameRules): NameScope {
    if (table.length < LARGE) return new NameScope(table, kinds, rules);
    const scopes = NameScope.known.get(table) ?? [];
    let scope = scopes.find((each) => each.kinds === kinds);
    if (!scope) NameScope.known.set(table, [...scopes, (scope = new NameScope(table, kinds, rules))]);
    return scope;
  }

  holds(kind: string): boolean {
    return this.kinds?.includes(kind) ?? true;
  }

  isOpen(kind: string): boolean {
    return this.open.includes(kind);
  }
}
