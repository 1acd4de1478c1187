import { UNKNOWN_VALUE } from '../../syntax/tree.js';
import { ANY, childSchemas, declaredFor, expand } from '../applicable/applicable.js';
import { valuesOf } from '../evaluate/keywords/values.js';
import { namesIn } from '../evaluate/keywords/objects.js';
import type { Run } from '../evaluate/run.js';
import type { Schema } from '../schema.js';
import type { PathStep } from './fault.js';

/** A tree with one level for each subschema of a list, so that equal lists find one entry. */
interface CacheNode {
  declarations?: Declarations;
  next?: WeakMap<Schema, CacheNode>;
}

const interned: CacheNode = {};

/** What some subschemas declare for a value in any of their branches, whatever the value holds. */
export class Declarations {
  /** The keys that they name. */
  readonly names: ReadonlySet<string>;
  readonly patterns: readonly string[];
  /** Some subschema describes the values of all other keys. */
  readonly takesOthers: boolean;

  private constructor(readonly schemas: readonly Schema[]) {
    this.names = new Set(schemas.flatMap(namesOf));
    this.patterns = [...new Set(schemas.flatMap((schema) => schema.names('patternProperties')))];
    this.takesOthers = schemas.some((schema) => typeof schema.keywords.additionalProperties === 'object');
  }

  /** The same subschemas always give the same object. */
  static of(schemas: readonly Schema[], run: Run): Declarations {
    let entry = interned;
    for (const schema of schemas) {
      const next = (entry.next ??= new WeakMap());
      if (!next.has(schema)) next.set(schema, {});
      entry = next.get(schema)!;
    }
    if (entry.declarations) return entry.declarations;
    const expanded = expand(schemas, UNKNOWN_VALUE, run, ANY);
    run.pauseIfWaiting();
    return (entry.declarations = new Declarations(expanded));
  }

  at(step: PathStep, run: Run): Declarations {
    return Declarations.of(childSchemas(this.schemas, step, run), run);
  }

  declares(name: string, run: Run): boolean {
    if (this.names.has(name) || this.schemas.some((schema) => schema.aliasedKey(name) !== undefined)) return true;
    return this.patterns.length > 0 && this.schemas.some((schema) => declaredFor(schema, name, run).length > 0);
  }

  /** Whether they limit the value to a list or a pattern, as they do for a key that tells branches apart. */
  get listsValues(): boolean {
    return this.schemas.some((schema) => valuesOf(schema) !== undefined || schema.text('pattern') !== undefined);
  }
}

function namesOf(schema: Schema): string[] {
  const keys = schema.child('propertyNames');
  return [
    ...schema.names('properties').filter((name) => schema.child('properties', name)?.raw !== false),
    ...namesIn(schema.keywords.required),
    ...namesIn(keys && valuesOf(keys)),
  ];
}
