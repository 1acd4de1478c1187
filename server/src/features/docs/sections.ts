// Decides which subschemas are described once, in a section of their own, and which at each place that uses them.
import { activeList } from '../../schema/evaluate/keywords/combinators.js';
import { valuesOf } from '../../schema/evaluate/keywords/values.js';
import type { Run } from '../../schema/evaluate/run.js';
import { isMetaSchemaUri } from '../../schema/meta/meta-schemas.js';
import type { Schema } from '../../schema/schema.js';
import { activeNames, appliedSubschemas } from '../../schema/subschemas.js';
import type { ResolvedSchema } from '../resolved-schema.js';

/** In subschemas and listed values. What is no larger is quicker to read again than to look up. */
const MAX_REPEATED_SIZE = 10;

/** The subschemas that apply to one value for certain. */
export interface Conjunction {
  /** Those to describe here. */
  readonly parts: readonly Schema[];
  /** Those to link to. */
  readonly sections: readonly Schema[];
}

/** A list with one branch leaves no choice, so that branch counts as a part of the conjunction. */
export function branchesOf(schema: Schema, keyword: string): readonly Schema[] {
  const branches = activeList(schema, keyword);
  return branches.length > 1 ? branches : [];
}

export class Sections {
  /** The subschemas that something has shown or linked to. */
  readonly visited = new Set<Schema>();
  private readonly forced: Set<Schema>;
  private readonly uses = new Map<Schema, number>();
  private readonly run: Run;

  constructor(private readonly resolved: ResolvedSchema) {
    const { root, isContainer, definitions, subschemas } = resolved;
    this.run = resolved.run;
    this.forced = new Set([root, ...(isContainer ? definitions : [])]);
    for (const schema of subschemas) {
      for (const used of this.next(schema)) this.uses.set(used, (this.uses.get(used) ?? 0) + 1);
    }
  }

  /** Every circle of references has a section on it, so following the others comes to an end. */
  has(schema: Schema): boolean {
    return this.forced.has(schema) || this.isMetaSchema(schema) || (this.usesOf(schema) > 1 && !this.isSmall(schema));
  }

  add(schema: Schema): void {
    this.forced.add(schema);
  }

  usesOf(schema: Schema): number {
    return this.uses.get(schema) ?? 0;
  }

  /** A value that is itself a schema is only said to be one. */
  isMetaSchema(schema: Schema): boolean {
    return schema.file !== this.resolved.root.file && isMetaSchemaUri(schema.file.uri);
  }

  /** @param own the section that is being described */
  conjunction(schemas: readonly Schema[], own?: Schema): Conjunction {
    const reached = new Set(schemas);
    const isLinked = (schema: Schema) => schema !== own && this.has(schema);
    for (const schema of reached) {
      this.visited.add(schema);
      if (isLinked(schema)) continue;
      const soleBranches = ['oneOf', 'anyOf']
        .map((name) => activeList(schema, name))
        .filter(({ length }) => length === 1);
      for (const part of [schema.referenced(this.run), activeList(schema, 'allOf'), ...soleBranches].flat())
        reached.add(part);
    }
    return { parts: [...reached].filter((schema) => !isLinked(schema)), sections: [...reached].filter(isLinked) };
  }

  private next(schema: Schema): Schema[] {
    return [...schema.referenced(this.run), ...appliedSubschemas(schema)];
  }

  /** A circle is never small, since its subschemas are counted again and again. */
  private isSmall(start: Schema): boolean {
    const pending = [start];
    let size = 0;
    for (const schema of pending) {
      size += 1 + (valuesOf(schema)?.length ?? 0) / 2;
      if (size > MAX_REPEATED_SIZE || activeNames(schema, 'properties').length) return false;
      for (const each of this.next(schema)) pending.push(each);
    }
    return true;
  }
}
