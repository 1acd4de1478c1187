import { KEYWORDS } from '../dialect.js';
import type { Rule } from '../evaluate/outcome.js';
import type { Run } from '../evaluate/run.js';
import { REFERENCE_KEYWORDS, Schema, type UnresolvedReference } from '../schema.js';
import { resolveUri } from '../../base/uri.js';

export type BrokenReference = UnresolvedReference & Rule;

const known = new WeakMap<Schema, BrokenReference[]>();

const APPLYING = [...KEYWORDS].filter(([, { holds, vocabulary }]) => holds && vocabulary);

/**
 * The broken references that can be reached from a local schema, whether or not a document leads to them: its author
 * can fix them. Those in remote schemas are reported only where they leave something unchecked, and nothing is downloaded.
 */
export function brokenReferences(root: Schema, run: Run): BrokenReference[] {
  let broken = known.get(root);
  if (broken) return broken;
  broken = [];
  const reached = new Set([root]);
  for (const schema of reached) {
    if (!schema.file.uri.startsWith('file:')) continue;
    for (const keyword of REFERENCE_KEYWORDS) {
      const reference = schema.text(keyword);
      if (reference === undefined || !isLocal(reference, schema)) continue;
      const target = schema.follow(keyword, run);
      if (target instanceof Schema) reached.add(target);
      else if (target) broken.push({ ...target, schema, keyword });
    }
    for (const child of subschemas(schema)) if (child) reached.add(child);
  }
  run.pauseIfWaiting();
  known.set(root, broken);
  return broken;
}

const isLocal = (reference: string, from: Schema) =>
  reference.startsWith('#') || resolveUri(reference, from.resource.uri).startsWith('file:');

function subschemas(schema: Schema): (Schema | undefined)[] {
  return APPLYING.flatMap(([keyword, { holds }]) => {
    if (schema.active(keyword) === undefined) return [];
    if (holds === 'map') return schema.names(keyword).map((name) => schema.child(keyword, name));
    return [schema.child(keyword), ...schema.list(keyword)];
  });
}
