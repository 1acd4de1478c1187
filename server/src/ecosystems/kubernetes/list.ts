// A `v1` `List` gets a schema of its own, with a rule for each type among its items.
import type { SchemaChoice } from '../../workspace/choice/choice.js';
import type { Document } from '../../syntax/source.js';
import type { ResourceType } from './resource-type.js';
import { itemsAt } from '../tree-paths.js';
import { noticesAbout } from './notices.js';
import { writtenType } from './recognise.js';
import { listSchema } from './generic-schemas.js';
import type { ResolvedType, TypeResolver } from './type-resolver.js';

/** Each type nests the list's schema one level deeper, and may be a download. */
const MAX_TYPES = 100;
const TOO_MANY = `A List is checked for at most ${MAX_TYPES} types, so items of this and further types are not. Split the List.`;

export async function resolveList(
  document: Document,
  types: TypeResolver,
  resolve: (written: Partial<ResourceType>, strict: boolean) => Promise<ResolvedType>,
): Promise<Pick<SchemaChoice, 'uris' | 'name' | 'notices'>> {
  const firstOfType = new Map<string, { written: Partial<ResourceType>; index: number }>();
  for (const [index, item] of itemsAt(document.root, 'items').entries()) {
    const written = writtenType(item);
    const key = `${written.apiVersion} ${written.kind}`;
    if (!firstOfType.has(key) && Object.keys(written).length) firstOfType.set(key, { written, index });
  }
  const firsts = [...firstOfType.values()];
  const rules = await Promise.all(
    firsts.slice(0, MAX_TYPES).map(async (each) => ({ ...each, ...(await resolve(each.written, true)) })),
  );
  const notices = rules.flatMap((rule) => noticesAbout(rule, document, ['items', rule.index]));
  const skipped = firsts[MAX_TYPES];
  if (skipped) {
    notices.push(...noticesAbout({ unknown: { message: TOO_MANY, key: 'kind' } }, document, ['items', skipped.index]));
  }
  const anyItem = (await types.incomplete({}, true)).uris[0]!;
  return { uris: [types.serve(listSchema(rules, anyItem))], name: 'List (v1)', notices };
}
