// From subschemas to types. Any step may widen, and none may narrow: every valid value has to fit its type.
import { activeChild, activeList } from '../../schema/evaluate/keywords/combinators.js';
import { refusesOtherTags } from '../../schema/evaluate/keywords/discriminator.js';
import { typeOfValue, valuesOf } from '../../schema/evaluate/keywords/values.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import type { Value } from '../../syntax/value.js';
import { activeNames, subtypesOf } from '../../schema/subschemas.js';
import type { ResolvedSchema } from '../resolved-schema.js';
import { TypeDeclarations } from './declarations.js';
import { conditionalSubschemas, hasOwnShape, InPlaceSubschemas } from './in-place.js';
import { arrayType, literalType, objectType } from './shapes.js';
import { requiresKey, taggedUnion, type TaggedUnion } from './tags.js';
import { atom, EVERY, intersection, JSON_TYPES, NEVER, objectOf, union, UNKNOWN } from './ts-type.js';
import type { JsonType, TsType, TypeDeclaration, TypeMember } from './ts-type.js';

/** TypeScript multiplies an intersection of unions out, and gives up on large results. */
const MOST_COMBINATIONS = 1000;

/** One of the demands that a subschema makes. Its type is the intersection of theirs. */
interface Demand {
  /** The JSON types of which it says more than that they are allowed. */
  readonly shapes: (type: JsonType) => boolean;
  /** What it makes of the values that have one of these JSON types. */
  readonly convert: (types: readonly JsonType[]) => TsType;
  readonly combinations: number;
  /** The subschemas that it stands for. */
  readonly schemas: readonly Schema[];
}

export class TypeConverter {
  private readonly run: Run;
  private readonly inPlace: InPlaceSubschemas;
  private readonly declarations: TypeDeclarations;
  /** What is left of a named type where only values of one JSON type are possible. */
  private readonly narrowed = new Map<TypeDeclaration, Map<JsonType, TsType>>();
  private readonly typeOfNarrowed = new Map<TypeDeclaration, JsonType>();

  constructor(resolved: ResolvedSchema, rootName: string | undefined) {
    this.run = resolved.run;
    this.inPlace = new InPlaceSubschemas(resolved.subschemas, resolved.run);
    this.declarations = new TypeDeclarations(resolved, rootName);
  }

  convertAll(): readonly TypeDeclaration[] {
    const { all } = this.declarations;
    // The list grows meanwhile.
    for (const declaration of all) {
      const only = this.typeOfNarrowed.get(declaration);
      declaration.type = this.expand(declaration.schema, only ? [only] : this.inPlace.jsonTypesOf(declaration.schema));
    }
    for (const [whole, narrowed] of this.narrowed) this.avoidRepeating(whole, narrowed);
    return all;
  }

  /** Where all that a type says has a name of its own, the type refers to those names. */
  private avoidRepeating(whole: TypeDeclaration, narrowed: ReadonlyMap<JsonType, TsType>): void {
    const types = this.inPlace.jsonTypesOf(whole.schema);
    if (types.every((type) => narrowed.has(type) || !this.inPlace.hasShape(whole.schema, type))) {
      whole.type = union(types.map((type) => narrowed.get(type) ?? EVERY[type]));
    }
  }

  /** A name where the subschema has one, and otherwise its type written out. */
  private typeOf(schema: Schema, possible: readonly JsonType[] = JSON_TYPES): TsType {
    const own = this.inPlace.jsonTypesOf(schema);
    const types = own.filter((type) => possible.includes(type));
    if (!types.length) return NEVER;
    const declaration = this.declarations.of(schema);
    if (!declaration) return this.expand(schema, types);
    if (types.length === own.length) return { kind: 'named', declaration };
    return union(types.map((type) => this.narrow(declaration, type)));
  }

  private narrow(whole: TypeDeclaration, type: JsonType): TsType {
    if (!this.inPlace.hasShape(whole.schema, type)) return EVERY[type];
    const known = this.narrowed.get(whole) ?? new Map<JsonType, TsType>();
    this.narrowed.set(whole, known);
    if (known.has(type)) return known.get(type)!;
    if (type === 'object' || type === 'array') {
      const declaration = this.declarations.add(whole.schema, whole.name + (type === 'object' ? 'Object' : 'Array'));
      this.typeOfNarrowed.set(declaration, type);
      known.set(type, { kind: 'named', declaration });
    } else known.set(type, this.expand(whole.schema, [type]));
    return known.get(type)!;
  }

  private expand(schema: Schema, types: readonly JsonType[]): TsType {
    const values = valuesOf(schema);
    if (values) return union(values.filter((value) => types.includes(typeOfValue(value) as JsonType)).map(literalType));
    const all = this.demandsOf(schema);
    const demands = all.filter(({ shapes }) => types.some(shapes));
    // A reference keeps its name even where that stands for no more than `string`.
    const only = demands.length === 1 ? demands[0] : all.length === 1 ? all[0] : undefined;
    if (only) return only.convert(types);
    return union(types.map((type) => this.intersect(demands, type)));
  }

  private intersect(demands: readonly Demand[], type: JsonType): TsType {
    let combinations = 1;
    const parts = demands
      .filter(({ shapes }) => shapes(type))
      .map((demand) => {
        if (demand.combinations > 1 && combinations * demand.combinations > MOST_COMBINATIONS) {
          return type === 'object' ? this.possibleKeys(demand.schemas) : EVERY[type];
        }
        combinations *= demand.combinations;
        return demand.convert([type]);
      });
    const shaped = parts.filter((part) => part !== EVERY[type]);
    return shaped.length ? intersection(shaped) : EVERY[type];
  }

  private demandsOf(schema: Schema): Demand[] {
    const { inPlace } = this;
    // The parts of `allOf` that have no name are taken together with the subschema itself.
    const parts = [schema];
    const demands: Demand[] = [];
    for (const part of parts) {
      for (const conjunct of inPlace.conjuncts(part)) {
        const isMerged = activeList(part, 'allOf').includes(conjunct) && !valuesOf(conjunct);
        if (isMerged && !this.declarations.of(conjunct) && !inPlace.closesCircle(part, conjunct)) parts.push(conjunct);
        else demands.push(this.anyOf(part, [conjunct]));
      }
    }
    const own = parts.filter((part) => JSON_TYPES.some((type) => hasOwnShape(part, type)));
    demands.push(...own.map((part) => this.ownDemand(part)));
    for (const part of parts) {
      for (const branches of inPlace.alternatives(part)) demands.push(this.anyOf(part, branches, true));
    }
    return [...demands, ...this.conditionalDemands(schema, parts)];
  }

  private ownDemand(schema: Schema): Demand {
    const convert = (types: readonly JsonType[]) => union(types.map((type) => this.ownType(schema, type)));
    return { shapes: (type) => hasOwnShape(schema, type), convert, combinations: 1, schemas: [schema] };
  }

  private ownType(schema: Schema, type: JsonType): TsType {
    const convert = (inner: Schema) => this.typeOf(inner);
    if (type === 'object') return objectType(schema, this.inPlace.isCombined(schema), convert);
    return type === 'array' ? arrayType(schema, convert) : EVERY[type];
  }

  /** The type of a subschema that applies in the place of `owner`. */
  private partType(owner: Schema, part: Schema, types: readonly JsonType[]): TsType {
    return this.inPlace.closesCircle(owner, part) ? this.ownDemand(part).convert(types) : this.typeOf(part, types);
  }

  private anyOf(owner: Schema, branches: readonly Schema[], isUnion = false): Demand {
    const { inPlace } = this;
    // "Needs one of these keys" would turn an interface into a union, and tell little.
    const onlyRequires = isUnion && branches.every((branch) => requiresOnly(branch));
    return {
      shapes: (type) => !onlyRequires && branches.some((branch) => inPlace.hasShape(branch, type)),
      convert: (types) =>
        onlyRequires
          ? union(types.map((type) => EVERY[type]))
          : union(branches.map((branch) => this.withTag(owner, branch, this.partType(owner, branch, types)))),
      combinations: branches.reduce((sum, branch) => sum + inPlace.combinationsOf(branch), 0),
      schemas: branches,
    };
  }

  /** A discriminator's tags need not be written in the branches, and the union could not narrow without them. */
  private withTag(owner: Schema, branch: Schema, type: TsType): TsType {
    const subtypes = subtypesOf(owner, this.run);
    const tags = subtypes?.tags.get(branch.referenced(this.run)[0] ?? branch);
    const isBranch = !this.inPlace.conjuncts(owner).includes(branch);
    if (!subtypes || !tags || !isBranch || !refusesOtherTags(owner, subtypes.key, this.run)) return type;
    if (this.inPlace.jsonTypesOf(branch).join() !== 'object') return type;
    return intersection([type, tagType(subtypes.key, tags, requiresKey(branch, subtypes.key, this.run))]);
  }

  private conditionalDemands(schema: Schema, parts: readonly Schema[]): Demand[] {
    const tagged = taggedUnion(schema, parts, this.run);
    const demands = tagged ? [this.taggedDemand(schema, tagged)] : [];
    for (const part of parts) {
      const isTagged = tagged?.conditionals.includes(part) ?? false;
      const outcomes = ['then', 'else'].flatMap((keyword) => activeChild(part, keyword) ?? []);
      const isEither = !isTagged && outcomes.length === 2 && activeChild(part, 'if') !== undefined;
      if (isEither) demands.push(this.anyOf(part, outcomes, true));
      const schemas = conditionalSubschemas(part).filter((each) => !(isTagged || isEither) || !outcomes.includes(each));
      const keys = this.possibleKeys(schemas, schema);
      if (keys !== EVERY.object) demands.push(objectDemand(() => keys, 1, schemas));
    }
    return demands;
  }

  private taggedDemand(schema: Schema, { key, conditionals, cases }: TaggedUnion): Demand {
    const outcomes = [...new Set(cases.flatMap((each) => each.outcomes))];
    const ownerOf = (outcome: Schema) => conditionals.find((part) => conditionalSubschemas(part).includes(outcome))!;
    const demandsOf = (applying: readonly Schema[]) => applying.map((each) => this.anyOf(ownerOf(each), [each]));
    const convert = () => {
      const types = cases.map(({ values, outcomes }) =>
        intersection([tagType(key, values, true), this.intersect(demandsOf(outcomes), 'object')]),
      );
      const absent = objectOf(new Map([[key, { type: atom('undefined'), isRequired: false, schema: undefined }]]));
      if (!requiresKey(schema, key, this.run)) types.push(intersection([absent, this.possibleKeys(outcomes, schema)]));
      return union(types);
    };
    const combinations = outcomes.reduce((sum, outcome) => sum + this.inPlace.combinationsOf(outcome), 1);
    return objectDemand(convert, combinations, outcomes);
  }

  /**
   * Lets an object have the keys that subschemas list which may not apply, and so says nothing of their values.
   * @param owner lists keys that need no mention
   */
  private possibleKeys(schemas: readonly Schema[], owner?: Schema): TsType {
    const listed = new Set(
      owner && schemas.length ? listedKeys([owner], (each) => this.inPlace.conjuncts(each)).keys() : [],
    );
    const members = new Map<string, TypeMember>();
    for (const [name, schema] of listedKeys(schemas, (each) => this.inPlace.all(each))) {
      if (!listed.has(name)) members.set(name, { type: UNKNOWN, isRequired: false, schema });
    }
    return members.size ? objectOf(members) : EVERY.object;
  }
}

const objectDemand = (convert: () => TsType, combinations: number, schemas: readonly Schema[]): Demand => ({
  shapes: (type) => type === 'object',
  convert: (types) => union(types.map((type) => (type === 'object' ? convert() : EVERY[type]))),
  combinations,
  schemas,
});

const tagType = (key: string, values: readonly Value[], isRequired: boolean): TsType =>
  objectOf(new Map([[key, { type: union(values.map(literalType)), isRequired, schema: undefined }]]));

const requiresOnly = ({ keywords }: Schema) =>
  Object.keys(keywords).every((keyword) => /^(?:required|not|title|description|\$comment)$/.test(keyword));

function listedKeys(starts: readonly Schema[], next: (schema: Schema) => Schema[]): Map<string, Schema | undefined> {
  const keys = new Map<string, Schema | undefined>();
  const reached = new Set(starts);
  for (const schema of reached) {
    for (const name of activeNames(schema, 'properties')) {
      const value = schema.child('properties', name);
      if (!keys.has(name) && value?.raw !== false) keys.set(name, value);
    }
    for (const part of next(schema)) reached.add(part);
  }
  return keys;
}
