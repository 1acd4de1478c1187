// A template's branches may be for other kinds, other versions of Kubernetes, or values that nobody sets.
import { childPlaces, rootPlace } from '../../syntax/place.js';
import { resolve } from '../../syntax/tree.js';
import type { ToolRules } from '../../workspace/tool-rules.js';
import { parseTemplate } from './template/parse.js';

/** A violation is certain only where it is rendered whenever its resource is. A misspelt key is wrong in any branch. */
export const reviewBranches: ToolRules['review'] = ({ problem, source, place, isMisspelt }) => {
  const root = rootPlace(place.document);
  if (isMisspelt || !root) return undefined;
  const typeKeys = childPlaces(root).filter(
    ({ node }) => node.kind === 'property' && /^(apiVersion|kind)$/.test(node.name),
  );
  const start = typeKeys.at(-1)?.start ?? root.start;
  const { branches } = parseTemplate(source.text);
  const holds = (branch: (typeof branches)[number], offset: number) => branch.start <= offset && offset < branch.end;
  // A block collection starts at its first entry, and has its type only if that is rendered.
  const isOptional = (offset: number) => branches.some((branch) => holds(branch, offset) && !holds(branch, start));
  if (!isOptional(problem.start) && !(problem.code === 'wrong-type' && isOptional(place.start))) return undefined;
  // Versions that are no longer served have no schema, so we cannot say what their branches may hold.
  const hasSeveralTypes =
    typeKeys.length > 2 ||
    typeKeys.some(({ node }) => node.kind === 'property' && resolve(node.value).kind === 'opaque');
  return hasSeveralTypes && problem.code === 'unknown-key' ? 'accepted' : 'unsure';
};
