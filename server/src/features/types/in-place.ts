// What the subschemas that apply to one and the same value, such as those of `allOf` and `oneOf`, say together.
import { activeChild, activeList } from '../../schema/evaluate/keywords/combinators.js';
import { typeOfValue, typesOf, valuesOf } from '../../schema/evaluate/keywords/values.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import type { Value } from '../../syntax/value.js';
import { subtypesOf } from '../../schema/subschemas.js';
import { JSON_TYPES, type JsonType } from './ts-type.js';

const SHAPING_KEYWORDS: Partial<Record<JsonType, readonly string[]>> = {
  object: ['properties', 'required', 'patternProperties', 'additionalProperties', 'unevaluatedProperties'],
  array: ['items', 'prefixItems'],
};

/** Whether a subschema's own keywords say more about values of this type than that they are allowed. */
export const hasOwnShape = (schema: Schema, type: JsonType): boolean =>
  valuesOf(schema) !== undefined ||
  (SHAPING_KEYWORDS[type] ?? []).some((name) => !isEmpty(schema.active(name) ?? true));

const isEmpty = (value: Value) => value === true || (typeof value === 'object' && !Object.keys(value ?? {}).length);

/** The subschemas of `then`, `else` and the dependencies, which apply only to some values. */
export function conditionalSubschemas(schema: Schema): Schema[] {
  const outcomes = activeChild(schema, 'if') ? ['then', 'else'].flatMap((name) => activeChild(schema, name) ?? []) : [];
  const dependent = ['dependencies', 'dependentSchemas'].flatMap((keyword) =>
    schema.active(keyword) ? schema.names(keyword).flatMap((name) => schema.child(keyword, name) ?? []) : [],
  );
  return [...outcomes, ...dependent];
}

export class InPlaceSubschemas {
  /** The steps that close a circle, from a subschema to those above it. TypeScript has no type for such a circle. */
  private readonly circles = new Map<Schema, Set<Schema>>();
  private readonly jsonTypes = new Map<Schema, readonly JsonType[]>();
  private readonly shapedTypes = new Map<Schema, readonly JsonType[]>();
  private readonly combinations = new Map<Schema, number>();
  /** Those that describe an object together with others. */
  private readonly combined = new Set<Schema>();

  constructor(
    subschemas: ReadonlySet<Schema>,
    private readonly run: Run,
  ) {
    // A subtype often includes the union that lists it. Starting at the unions cuts such a circle on its way back.
    const unions = [...subschemas].filter((schema) => this.alternatives(schema).length);
    for (const schema of [...unions, ...subschemas]) this.analyse(schema, new Set());
    for (const schema of subschemas) {
      const own = hasOwnShape(schema, 'object') ? [schema] : [];
      const parts = [own, this.conjuncts(schema), this.alternatives(schema), conditionalSubschemas(schema)];
      if (parts.flat().length > 1) for (const part of parts.flat(2)) this.combined.add(part);
    }
    for (const schema of this.combined) for (const part of this.all(schema)) this.combined.add(part);
  }

  /** Those that every valid value satisfies. */
  conjuncts(schema: Schema): Schema[] {
    return [...schema.referenced(this.run), ...activeList(schema, 'allOf')];
  }

  /** Lists of subschemas. Every valid value satisfies at least one of each list. */
  alternatives(schema: Schema): (readonly Schema[])[] {
    const lists = [activeList(schema, 'oneOf'), activeList(schema, 'anyOf')].filter((list) => list.length);
    if (!lists.length) return lists;
    // A discriminator may also choose what no branch names.
    const named = new Set(lists.flat().flatMap((branch) => branch.referenced(this.run)));
    const mapped = [...(subtypesOf(schema, this.run)?.tags.keys() ?? [])].filter((subtype) => !named.has(subtype));
    return lists.map((list) => [...list, ...mapped]);
  }

  all(schema: Schema): Schema[] {
    return [...this.conjuncts(schema), ...this.alternatives(schema).flat(), ...conditionalSubschemas(schema)];
  }

  closesCircle(from: Schema, to: Schema): boolean {
    return this.circles.get(from)?.has(to) ?? false;
  }

  isCombined(schema: Schema): boolean {
    return this.combined.has(schema);
  }

  /** The types that a valid value may have. There may be too many, but never too few. */
  jsonTypesOf(schema: Schema): readonly JsonType[] {
    return this.jsonTypes.get(schema) ?? ownJsonTypes(schema);
  }

  /** As `hasOwnShape`, with all that applies in place. */
  hasShape(schema: Schema, type: JsonType): boolean {
    return this.shapedTypes.get(schema)?.includes(type) ?? hasOwnShape(schema, type);
  }

  /** How many alternatives there are once all unions are multiplied out. */
  combinationsOf(schema: Schema): number {
    return this.combinations.get(schema) ?? 1;
  }

  private analyse(schema: Schema, above: Set<Schema>): void {
    if (this.jsonTypes.has(schema)) return;
    above.add(schema);
    const parts = this.all(schema);
    for (const part of parts) {
      if (above.has(part)) this.circles.set(schema, (this.circles.get(schema) ?? new Set<Schema>()).add(part));
      else this.analyse(part, above);
    }
    above.delete(schema);

    const demands = [...this.conjuncts(schema).map((part) => [part]), ...this.alternatives(schema)];
    const types = ownJsonTypes(schema).filter((type) =>
      demands.every((list) => list.some((part) => this.jsonTypesOf(part).includes(type))),
    );
    const isShaped = (type: JsonType) =>
      hasOwnShape(schema, type) ||
      parts.some((part) => this.jsonTypesOf(part).includes(type) && this.hasShape(part, type));
    const sum = (list: readonly Schema[]) => list.reduce((total, part) => total + this.combinationsOf(part), 0);
    this.shapedTypes.set(schema, types.filter(isShaped));
    this.combinations.set(
      schema,
      demands.reduce((product, list) => product * sum(list), 1),
    );
    this.jsonTypes.set(schema, types);
  }
}

function ownJsonTypes(schema: Schema): JsonType[] {
  const excluded = activeChild(schema, 'not');
  if (schema.raw === false || (excluded && isEmpty(excluded.raw))) return [];
  const declared = typesOf(schema)?.map((type) => (type === 'integer' ? 'number' : type));
  const listed = valuesOf(schema)?.map(typeOfValue);
  return JSON_TYPES.filter((type) => (declared?.includes(type) ?? true) && (listed?.includes(type) ?? true));
}
