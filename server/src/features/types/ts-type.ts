// TypeScript's types as data, with the simplifications that a person would make.
import type { Schema } from '../../schema/schema.js';

export const JSON_TYPES = ['string', 'number', 'boolean', 'object', 'array', 'null'] as const;

export type JsonType = (typeof JSON_TYPES)[number];

export type TsType =
  /** A keyword or a literal, such as `string`, `unknown` or `"red"`. */
  | { readonly kind: 'atom'; readonly text: string; readonly literalOf?: JsonType }
  | { readonly kind: 'named'; readonly declaration: TypeDeclaration }
  | { readonly kind: 'union' | 'intersection'; readonly parts: readonly TsType[] }
  | ArrayType
  | ObjectType;

export interface ArrayType {
  readonly kind: 'array';
  /** A tuple's elements, of which the first `required` must be there. */
  readonly leading: readonly TsType[];
  readonly required: number;
  readonly rest: TsType;
}

export interface ObjectType {
  readonly kind: 'object';
  readonly members: ReadonlyMap<string, TypeMember>;
  /** The types of the other keys, by their prefix. The empty one stands for all, and is `never` in a closed object. */
  readonly others: ReadonlyMap<string, TsType>;
}

export interface TypeMember {
  readonly type: TsType;
  readonly isRequired: boolean;
  /** What its doc comment is made from. */
  readonly schema: Schema | undefined;
}

export interface TypeDeclaration {
  readonly name: string;
  /** What its doc comment is made from. */
  readonly schema: Schema;
  type: TsType;
}

export const atom = (text: string, literalOf?: JsonType): TsType => ({ kind: 'atom', text, literalOf });
export const arrayOf = (rest: TsType): ArrayType => ({ kind: 'array', leading: [], required: 0, rest });
export const objectOf = (members: ObjectType['members'], others: ObjectType['others'] = new Map()): ObjectType => ({
  kind: 'object',
  members,
  others,
});

export const UNKNOWN = atom('unknown');
export const NEVER = atom('never');

/** All values of a JSON type. There is one object for each, so they can be recognised. */
export const EVERY: Readonly<Record<JsonType, TsType>> = {
  string: atom('string'),
  number: atom('number'),
  boolean: atom('boolean'),
  object: objectOf(new Map(), new Map([['', UNKNOWN]])),
  array: arrayOf(UNKNOWN),
  null: atom('null'),
};

export const unionParts = (type: TsType): readonly TsType[] => (type.kind === 'union' ? type.parts : [type]);

/** Equal for types that are plainly the same. */
function identityOf(type: TsType): unknown {
  if (type.kind === 'atom') return type.text;
  if (type.kind === 'named') return type.declaration;
  const item = type.kind === 'array' && !type.leading.length ? type.rest : undefined;
  if (item?.kind === 'atom') return `${item.text}[]`;
  return item?.kind === 'named' ? `${item.declaration.name}[]` : type;
}

const distinct = (types: readonly TsType[]) => [...new Map(types.map((type) => [identityOf(type), type])).values()];

export function union(types: readonly TsType[]): TsType {
  let parts = distinct(types.flatMap(unionParts)).filter((part) => part !== NEVER);
  const booleans = parts.filter((part) => part.kind === 'atom' && part.literalOf === 'boolean');
  if (booleans.length === 2) parts = distinct(parts.map((part) => (booleans.includes(part) ? EVERY.boolean : part)));
  const present = new Set(parts);
  if (present.has(UNKNOWN) || Object.values(EVERY).every((every) => present.has(every))) return UNKNOWN;
  // Strings stay beside `string`, since editors can still suggest them.
  const isCovered = (part: TsType) =>
    part.kind === 'atom' && part.literalOf && part.literalOf !== 'string' && present.has(EVERY[part.literalOf]);
  parts = parts.filter((part) => !isCovered(part));
  return parts.length > 1 ? { kind: 'union', parts } : (parts[0] ?? NEVER);
}

export function intersection(types: readonly TsType[]): TsType {
  const parts: TsType[] = [];
  for (const type of distinct(types.flatMap((each) => (each.kind === 'intersection' ? each.parts : [each])))) {
    if (type === UNKNOWN) continue;
    const isMerged = parts.some((part, index) => {
      const merged = merge(part, type) ?? merge(type, part, true);
      return merged && (parts[index] = merged);
    });
    if (!isMerged) parts.push(type);
  }
  if (parts.includes(NEVER)) return NEVER;
  return parts.length > 1 ? { kind: 'intersection', parts } : (parts[0] ?? UNKNOWN);
}

/** The intersection of two types, where it can be written without `&`. */
function merge(a: TsType, b: TsType, isSwapped = false): TsType | undefined {
  if (a.kind === b.kind && (b === EVERY.object || b === EVERY.array)) return a;
  const [left, right] = [unionParts(a), unionParts(b)];
  if ([...left, ...right].every(({ kind }) => kind === 'atom')) {
    return union([...coveredBy(left, right), ...coveredBy(right, left)]);
  }
  if (a.kind === 'array' && b.kind === 'array' && !a.leading.length && !b.leading.length) {
    return arrayOf(intersection([a.rest, b.rest]));
  }
  if (isSwapped || a.kind !== 'object' || b.kind !== 'object' || a === EVERY.object) return undefined;
  // Each side's rule for other keys also holds for the members of the other side. Leaving that out only widens.
  const members = new Map(a.members);
  for (const [name, member] of b.members) {
    const { type = UNKNOWN, isRequired = false, schema } = members.get(name) ?? {};
    members.set(name, {
      type: intersection([type, member.type]),
      isRequired: isRequired || member.isRequired,
      schema: schema ?? member.schema,
    });
  }
  return objectOf(members, new Map([...b.others, ...a.others]));
}

function coveredBy(atoms: readonly TsType[], others: readonly TsType[]): TsType[] {
  const texts = new Set(others.map(identityOf));
  return atoms.filter((each) => each.kind === 'atom' && (texts.has(each.text) || texts.has(each.literalOf)));
}
