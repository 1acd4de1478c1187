// What to say of a type that has no schema.
import { nearest } from '../../base/similarity.js';
import { groupOf, type ResourceType } from './built-in.js';

/** Why there is no schema for a type, and the key that is most likely wrong. */
export interface Unknown {
  readonly message: string;
  readonly key: keyof ResourceType;
}

export function unknownBuiltIn(type: ResourceType, known: readonly ResourceType[], version: string): Unknown {
  const lead = `Kubernetes ${version} has no kind "${type.kind}" in "${type.apiVersion}", so it is not checked.`;
  return withGuess(lead, type, known, (versions) => versions[0]) ?? { message: lead, key: 'kind' };
}

/** @param gaps a sentence for each place where its CRD may be and could not be looked for */
export function unknownCustom(type: ResourceType, known: readonly ResourceType[], gaps: readonly string[]): Unknown {
  const lead = `No schema is known for the kind "${type.kind}" in "${type.apiVersion}", so it is not checked.`;
  const message = `${lead} ${gaps.join(' ') || 'Add its CRD to the workspace.'}`;
  return withGuess(lead, type, known, (versions) => nearest(type.apiVersion, versions)) ?? { message, key: 'kind' };
}

function withGuess(
  lead: string,
  { apiVersion, kind }: ResourceType,
  known: readonly ResourceType[],
  inOtherGroup: (versions: string[]) => string | undefined,
): Unknown | undefined {
  const versions = known.filter((each) => each.kind === kind).map((each) => each.apiVersion);
  const elsewhere = versions.find((each) => groupOf(each) === groupOf(apiVersion)) ?? inOtherGroup(versions);
  if (elsewhere) return { message: `${lead} Did you mean "${elsewhere}"?`, key: 'apiVersion' };
  const kinds = known.filter((each) => each.apiVersion === apiVersion).map((each) => each.kind);
  const meant = nearest(kind, kinds);
  return meant ? { message: `${lead} Did you mean "${meant}"?`, key: 'kind' } : undefined;
}
