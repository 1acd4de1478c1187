// `x-kubernetes-list-type`: the items of a `set` must differ, and those of a `map` must differ in their keys.
import { join, quote, showNode } from '../../../features/diagnostics/message-text.js';
import { findRepeats } from '../../../schema/evaluate/equality.js';
import { namesIn } from '../../../schema/evaluate/keywords/objects.js';
import type { KeywordFailure, VendorKeyword } from '../../../schema/evaluate/keywords/vendor.js';
import { objectWith } from '../../../schema/suggest/stubs.js';
import { memberOf } from '../../../syntax/members.js';
import { resolve, UNKNOWN_VALUE, type ObjectNode, type ResolvedNode, type ValueNode } from '../../../syntax/tree.js';

export const listType: VendorKeyword = (type, schema, kind) => {
  const keys = namesIn(schema.keywords['x-kubernetes-list-map-keys']);
  if (kind !== 'array' || (type !== 'set' && (type !== 'map' || !keys.length))) return undefined;
  return (node, context) => {
    // Items under a template's conditions may never stand together.
    if (node.kind !== 'array' || node.partial) return context.unsure();
    const identities = node.children.map((item) => (type === 'set' ? resolve(item) : identityOf(item, keys)));
    for (const [first, index] of findRepeats(identities)) {
      const identity = identities[index]!;
      context.fail(type === 'set' ? repeatedItem(identity, index) : repeatedKeys(identity as ObjectNode, first, index));
    }
  };
};

/** An item that lacks a key is reported for that, and equals no other here. */
function identityOf(item: ValueNode, keys: readonly string[]): ResolvedNode {
  const node = resolve(item);
  const members = keys.flatMap((key) => (node.kind === 'object' && memberOf(node, key)) || []);
  return members.length === keys.length ? objectWith(members, false) : UNKNOWN_VALUE;
}

const repeatedItem = (item: ResolvedNode, index: number): KeywordFailure => ({
  code: 'duplicate-item',
  message: `${item.kind === 'scalar' ? showNode(item) : 'This item'} is already in the list, which allows no repeats.`,
  path: [index],
});

function repeatedKeys({ children }: ObjectNode, first: number, index: number): KeywordFailure {
  const keys = children.map(({ name, value }) => `${quote(name)}: ${showNode(resolve(value))}`);
  const message = `Item ${first + 1} of this list already has ${join(keys, 'and')}.`;
  return { code: 'duplicate-item', message, path: [index, children[0]!.name] };
}
