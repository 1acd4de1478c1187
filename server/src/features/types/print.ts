// Declarations as TypeScript source.
import { docComment } from './comments.js';
import { isIdentifier, pascalCase, stringLiteral, titleName } from './names.js';
import { atom, EVERY, NEVER, union, unionParts, UNKNOWN } from './ts-type.js';
import type { ArrayType, ObjectType, TsType, TypeDeclaration, TypeMember } from './ts-type.js';

const INDENT = '  ';
const LONGEST_INLINE_UNION = 80;
/** An index signature must allow the members' types too. Past this many it is `unknown`. */
const MOST_INDEX_TYPES = 4;

const NON_OBJECTS = Object.values(EVERY).filter((type) => type !== EVERY.object);
const NON_OBJECT = atom('NonObject');
const NON_OBJECT_DECLARATION = `/** Where a schema describes an object but lacks \`"type": "object"\`, it also accepts these. */
export type NonObject = string | number | boolean | unknown[] | null;\n`;

export class TypePrinter {
  private usesNonObject = false;
  private readonly interfaceKeys = new Map<TypeDeclaration, readonly string[] | undefined>();

  print(declarations: readonly TypeDeclaration[]): string[] {
    const printed = declarations.map((declaration) => this.declaration(declaration));
    return this.usesNonObject ? [...printed, NON_OBJECT_DECLARATION] : printed;
  }

  private declaration(declaration: TypeDeclaration): string {
    const { name, schema, type } = declaration;
    const comment = docComment(schema, '', titleName(schema) !== name);
    if (type.kind === 'object' && (!isRecord(type) || mentionsName(type))) {
      return `${comment}export interface ${name} ${this.body(allowingAnyKeyIfWeak(type), '')}\n`;
    }
    const parts = type.kind === 'intersection' && this.keysOf(declaration) ? type.parts : [];
    const own = parts.find((part) => part.kind === 'object');
    if (!own) return `${comment}export type ${name} =${this.afterSign(type, '', true)};\n`;
    const bases = parts.filter((part) => part !== own).map((part) => this.type(part, '', true));
    return `${comment}export interface ${name} extends ${bases.join(', ')} ${this.body(own, '')}\n`;
  }

  /** Undefined where `extends` might not compile: with a key in two parts, an index signature or a union. */
  private keysOf(declaration: TypeDeclaration): readonly string[] | undefined {
    if (this.interfaceKeys.has(declaration)) return this.interfaceKeys.get(declaration);
    const { type } = declaration;
    const lists = (type.kind === 'intersection' ? type.parts : [type]).map((part) => {
      if (part.kind === 'named') return this.keysOf(part.declaration);
      return part.kind === 'object' && !signaturesOf(part).length ? [...part.members.keys()] : undefined;
    });
    const keys = lists.flatMap((list) => list ?? []);
    const result = lists.includes(undefined) || new Set(keys).size < keys.length ? undefined : keys;
    this.interfaceKeys.set(declaration, result);
    return result;
  }

  /** What follows a `=` or a `:`. A long union gets a line for each part. */
  private afterSign(type: TsType, indent: string, isInAlias: boolean): string {
    const parts = this.partsOf(type);
    const inner = indent + INDENT + INDENT;
    if (parts.length === 1) return ` ${this.type(type, indent, isInAlias)}`;
    const printed = parts.map((part) => this.operand(part, inner, isInAlias));
    const inline = printed.join(' | ');
    if (inline.length <= LONGEST_INLINE_UNION && !inline.includes('\n')) return ` ${inline}`;
    const isObjectOrElse = printed.filter((part) => part.includes('\n')).length === 1 && parts.length === 2;
    if (isObjectOrElse) return ` ${inline.replaceAll(`\n${inner}`, `\n${indent}`)}`;
    return printed.map((part) => `\n${indent}${INDENT}| ${part}`).join('');
  }

  private partsOf(type: TsType): readonly TsType[] {
    const parts = unionParts(type);
    if (!NON_OBJECTS.every((each) => parts.includes(each))) {
      return parts.toSorted((a, b) => Number(a === EVERY.null) - Number(b === EVERY.null));
    }
    this.usesNonObject = true;
    return [...parts.filter((part) => !NON_OBJECTS.includes(part)), NON_OBJECT];
  }

  /** @param isInAlias outside any braces of a type alias, where `Record` cannot refer back to that alias */
  private type(type: TsType, indent: string, isInAlias: boolean): string {
    switch (type.kind) {
      case 'atom':
        return type.text;
      case 'named':
        return type.declaration.name;
      case 'union':
        return this.partsOf(type)
          .map((part) => this.operand(part, indent, isInAlias))
          .join(' | ');
      case 'intersection':
        return type.parts
          .map((part) =>
            part.kind === 'object' && part.members.size
              ? this.body(part, indent, true)
              : this.operand(part, indent, isInAlias),
          )
          .join(' & ');
      case 'array':
        return this.array(type, indent, isInAlias);
      case 'object':
        return isRecord(type) && !(isInAlias && mentionsName(type))
          ? `Record<string, ${this.type(type.others.get('')!, indent, isInAlias)}>`
          : this.body(allowingAnyKeyIfWeak(type), indent, true);
    }
  }

  private operand(type: TsType, indent: string, isInAlias: boolean): string {
    const text = this.type(type, indent, isInAlias);
    return type.kind === 'union' || type.kind === 'intersection' ? `(${text})` : text;
  }

  private array({ leading, required, rest }: ArrayType, indent: string, isInAlias: boolean): string {
    const list = rest === NEVER ? [] : [`${this.operand(rest, indent, isInAlias)}[]`];
    if (!leading.length) return list[0] ?? '[]';
    const elements = leading.map((element, index) =>
      index < required ? this.type(element, indent, isInAlias) : `${this.operand(element, indent, isInAlias)}?`,
    );
    return `[${[...elements, ...list.map((text) => `...${text}`)].join(', ')}]`;
  }

  private body(type: ObjectType, indent: string, mayBeInline = false): string {
    const inner = indent + INDENT;
    const lines = [...type.members].map(([name, member]) => {
      const title = member.schema?.text('title') ?? '';
      const showsTitle = pascalCase(title) !== pascalCase(name) && member.type.kind !== 'named';
      const key = (isIdentifier(name) ? name : stringLiteral(name)) + (member.isRequired ? '' : '?');
      const value = this.afterSign(memberType(name, member), inner, false);
      return `${docComment(member.schema, inner, showsTitle)}${inner}${key}:${value};\n`;
    });
    for (const [prefix, value] of signaturesOf(type)) {
      lines.push(
        `${inner}[key: ${prefix ? `\`${prefix}\${string}\`` : 'string'}]:${this.afterSign(value, inner, false)};\n`,
      );
    }
    const isOneLine = mayBeInline && lines.length === 1 && !lines[0]!.trim().includes('\n');
    return isOneLine ? `{ ${lines[0]!.trim().slice(0, -1)} }` : `{\n${lines.join('')}${indent}}`;
  }
}

const isRecord = ({ members, others }: ObjectType) => !members.size && others.size === 1 && others.has('');

/** TypeScript refuses an object that has none of a "weak" type's keys, which are all optional. An open schema does not. */
function allowingAnyKeyIfWeak(type: ObjectType): ObjectType {
  const isWeak = !type.others.size && ![...type.members.values()].some(({ isRequired }) => isRequired);
  return isWeak ? { ...type, others: new Map([['', UNKNOWN]]) } : type;
}

function mentionsName(type: TsType): boolean {
  if (type.kind === 'atom' || type.kind === 'named') return type.kind === 'named';
  if (type.kind === 'object') return isRecord(type) && mentionsName(type.others.get('')!);
  return (type.kind === 'array' ? [...type.leading, type.rest] : type.parts).some(mentionsName);
}

/** An object that leaves out an optional `toString` still inherits one, and TypeScript checks that. */
const memberType = (name: string, { type, isRequired }: TypeMember): TsType =>
  !isRequired && name in Object.prototype && !name.startsWith('__')
    ? union([type, atom(`Object[${stringLiteral(name)}]`)])
    : type;

/** The index signatures by prefix, each wide enough for all that it covers. */
function signaturesOf(object: ObjectType): [string, TsType][] {
  const others = [...object.others].filter(([, type]) => type !== NEVER || isRecord(object));
  return others.map(([prefix, own]) => {
    const members = [...object.members].filter(([name]) => name.startsWith(prefix));
    const covered = union([
      ...members.map(([name, member]) => memberType(name, member)),
      ...others.flatMap(([other, type]) => (other !== prefix && other.startsWith(prefix) ? type : [])),
    ]);
    const isLong = unionParts(covered).length > MOST_INDEX_TYPES || !unionParts(covered).every(isShort);
    const absent = members.some(([, member]) => !member.isRequired) ? atom('undefined') : NEVER;
    return [prefix, isLong ? UNKNOWN : union([own, covered, absent])];
  });
}

const isShort = (type: TsType): boolean =>
  type.kind === 'atom' ||
  type.kind === 'named' ||
  (type.kind === 'array' && !type.leading.length && isShort(type.rest));
