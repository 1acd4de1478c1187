import type { Ecosystem } from '../ecosystem.js';
import { PROJECT_SCHEMA_URI } from '../project/names.js';

/** Completion offers this schema's keys at the root of a document that has no schema and no other key. */
export const STARTER_URI = 'schemawise://bundled/starter.json';

/** The schema that we ship at a URI. Undefined where there is none. */
export function bundledSchema(uri: string, ecosystems: readonly Ecosystem[]): Promise<unknown> | undefined {
  if (uri === PROJECT_SCHEMA_URI) return import('../project/schema.js').then(({ projectSchema }) => projectSchema);
  if (uri === STARTER_URI) {
    const keys = ecosystems.flatMap(({ firstKeys = {} }) => Object.entries(firstKeys));
    return Promise.resolve({ properties: Object.fromEntries(keys) });
  }
  return ecosystems.find(({ schemas = {} }) => Object.hasOwn(schemas, uri))?.schemas![uri]!();
}
