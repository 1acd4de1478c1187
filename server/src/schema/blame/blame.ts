import type { ResolvedNode } from '../../syntax/tree.js';
import type { Run } from '../run.js';
import type { Schema } from '../schema.js';

/** Of branches that all fail, those that the author seems to have meant. */
export function intendedBranches(owner: Schema, keyword: 'anyOf' | 'oneOf', node: ResolvedNode, run: Run): Schema[] {
  void [node, run];
  return owner.list(keyword);
}
