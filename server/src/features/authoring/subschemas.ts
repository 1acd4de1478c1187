import type { Resource } from '../../schema/resources.js';
import type { Path, Place } from '../../syntax/place.js';
import type { ValueNode } from '../../syntax/tree.js';
import { descend } from './finding.js';
import type { References } from './references.js';
import type { Survey } from './survey.js';

/** A surveyed subschema, where it stands in this version of the file. */
export interface Subschema {
  readonly survey: Survey;
  readonly resource: Resource;
  readonly parent: Subschema | undefined;
  /** From the parent. */
  readonly steps: Path;
}

/** In order of position. One that aliases lead to is listed once. */
export function listSubschemas(root: Survey, references: References, hasAliases: boolean): Subschema[] {
  const all: Subschema[] = [];
  const seen = hasAliases ? new Set<Survey>() : undefined;
  const visit = (survey: Survey, parent: Subschema | undefined, steps: Path): void => {
    if (seen?.has(survey)) return;
    seen?.add(survey);
    const resource = references.enter(survey.raw, survey.rules.draft, parent?.resource ?? references.root);
    const subschema = { survey, resource, parent, steps };
    all.push(subschema);
    for (const [path, child] of survey.children) visit(child, subschema, path);
  };
  visit(root, undefined, []);
  return all;
}

export const placeOf = ({ parent, steps }: Subschema, root: Place<ValueNode>): Place<ValueNode> | undefined =>
  parent ? descend(placeOf(parent, root), steps) : root;
