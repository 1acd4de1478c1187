import type { Resource } from '../../schema/references/resources.js';
import type { Path, Place } from '../../syntax/place.js';
import type { ValueNode } from '../../syntax/tree.js';
import { descend } from './lint-finding.js';
import type { SubschemaSummary } from './subschema-summary.js';

/** A subschema's summary, and where it stands in this version of the file. */
export interface Subschema {
  readonly summary: SubschemaSummary;
  readonly resource: Resource;
  readonly parent: Subschema | undefined;
  /** From the parent. */
  readonly steps: Path;
}

export const childOf = (parent: Subschema, steps: Path, summary: SubschemaSummary): Subschema => ({
  summary,
  resource: parent.resource.index.resourceAt(summary.raw) ?? parent.resource,
  parent,
  steps,
});

/** Keywords whose subschemas describe the same value as their owner: alone or in a list, and in a map. */
export const SAME_VALUE = ['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'];
export const SAME_VALUE_BY_KEY = ['dependencies', 'dependentSchemas'];

/** The outermost subschema that describes the same value as this one. */
export function ownerOf(subschema: Subschema): Subschema {
  const keyword = String(subschema.steps[0]);
  const isSameValue = SAME_VALUE.includes(keyword) || SAME_VALUE_BY_KEY.includes(keyword);
  return subschema.parent && isSameValue ? ownerOf(subschema.parent) : subschema;
}

export const placeOf = ({ parent, steps }: Subschema, root: Place<ValueNode>): Place<ValueNode> | undefined =>
  parent ? descend(placeOf(parent, root), steps) : root;
