import type { Schema } from '../../schema.js';

/** The entries of `properties` in the new schema that describe an optional key of which the old schema said nothing. */
export class NewKeys {
  private readonly bySchema = new Map<Schema, Map<string, boolean>>();

  /** A subschema may be used in several places, and its key must be new in all of them. */
  record(schema: Schema, name: string, isNew: boolean): void {
    let names = this.bySchema.get(schema);
    if (!names) this.bySchema.set(schema, (names = new Map<string, boolean>()));
    names.set(name, isNew && names.get(name) !== false);
  }

  has(schema: Schema, name: string): boolean {
    return this.bySchema.get(schema)?.get(name) === true;
  }

  get isEmpty(): boolean {
    return ![...this.bySchema.values()].some((names) => [...names.values()].includes(true));
  }

  forget(): void {
    this.bySchema.clear();
  }
}
