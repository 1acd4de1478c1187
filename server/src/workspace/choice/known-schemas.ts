import type { Association } from '../settings/associations.js';
import type { KnownSchema } from './choice.js';
import type { GlobIndex } from '../globs.js';
import { isLocationWord } from '../locations.js';

/** The schemas that associations name, then the rest of the catalogs'. Each is listed once. */
export function knownSchemas(
  indexes: readonly GlobIndex<Association>[],
  listed: readonly KnownSchema[],
): KnownSchema[] {
  const byUri = new Map(listed.toReversed().map((schema) => [schema.uri, schema]));
  const known = new Map<string, KnownSchema>();
  for (const { locations, name, description } of indexes.flatMap((index) => index.entries)) {
    for (const uri of locations) {
      if (isLocationWord(uri) || known.has(uri)) continue;
      known.set(uri, byUri.get(uri) ?? { uri, name, description, fromCatalog: false });
    }
  }
  for (const schema of listed) if (!known.has(schema.uri)) known.set(schema.uri, schema);
  return [...known.values()];
}
