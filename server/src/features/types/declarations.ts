// Decides which subschemas get a declaration of their own, and under which name.
import { appliedSubschemas } from '../../schema/subschemas.js';
import type { ResolvedSchema } from '../resolved-schema.js';
import type { Schema } from '../../schema/schema.js';
import { isValueMap } from '../../syntax/value.js';
import { UniqueNames } from '../generated.js';
import { titleName, typeName } from './names.js';
import { UNKNOWN, type TypeDeclaration } from './ts-type.js';

/** The generated code uses these. */
export const RESERVED_NAMES = ['Record', 'Object', 'NonObject'];

export class TypeDeclarations {
  /** In the order in which they are written: the root, its definitions, and the others as they are first used. */
  readonly all: TypeDeclaration[] = [];
  private readonly names = new UniqueNames(RESERVED_NAMES);
  private readonly bySchema = new Map<Schema, TypeDeclaration>();
  /** Those that are used in several places, through references or YAML's aliases. */
  private readonly shared = new Set<Schema>();

  constructor({ root, isContainer, definitions, subschemas, run }: ResolvedSchema, rootName: string | undefined) {
    const children = new Set<Schema>();
    for (const schema of subschemas) {
      for (const target of schema.referenced(run)) if (isValueMap(target.raw)) this.shared.add(target);
      for (const child of appliedSubschemas(schema)) {
        if (children.has(child) && appliedSubschemas(child).length) this.shared.add(child);
        children.add(child);
      }
    }
    const name = rootName ?? typeName(root);
    // Many generators write a root that only points to its namesake.
    const [target] = appliedSubschemas(root).length || this.shared.has(root) ? [] : root.referenced(run);
    if (target && definitions.includes(target) && typeName(target) === name)
      this.bySchema.set(target, this.add(target, name));
    else if (!isContainer) this.bySchema.set(root, this.add(root, name));
    for (const schema of definitions) {
      if (!this.bySchema.has(schema)) this.bySchema.set(schema, this.add(schema, typeName(schema)));
    }
  }

  /** Undefined for a subschema whose type is written where it is used. */
  of(schema: Schema): TypeDeclaration | undefined {
    let declaration = this.bySchema.get(schema);
    if (declaration) return declaration;
    const title = schema.names('properties').length ? titleName(schema) : undefined;
    // A title that is taken already would only give names such as `Options7`.
    const name = title && !this.names.has(title) ? title : this.shared.has(schema) && typeName(schema);
    if (name) this.bySchema.set(schema, (declaration = this.add(schema, name)));
    return declaration;
  }

  add(schema: Schema, name: string): TypeDeclaration {
    const wanted = RESERVED_NAMES.includes(name) ? `${name}Type` : name;
    const declaration = { name: this.names.take(wanted), schema, type: UNKNOWN };
    this.all.push(declaration);
    return declaration;
  }
}
