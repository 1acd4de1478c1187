import { stringAt } from '../../syntax/members.js';
import { documentAt, type Span } from '../../syntax/source.js';
import { placeAt } from '../../syntax/place.js';
import type { FileContext } from '../context.js';
import { isViolation } from '../../base/codes.js';
import type { Problem } from '../../workspace/problem.js';

/** Merges a schema file's meta-schema violations with its lint problems. Where both report a mistake, lint wins. */
export function mergeLintProblems(
  file: FileContext,
  problems: readonly Problem[],
  lint: readonly Problem[],
): Problem[] {
  const explained = lint
    .filter(({ code }) => code === 'wrong-draft' || code === 'invalid-pattern' || code === 'misspelt-keyword')
    .map((problem) => propertyAround(file, problem));
  const isExplained = ({ code, start, end, remedies }: Problem) =>
    (isViolation(code) || code === 'deprecated') &&
    explained.some((span) => (span.start <= start && end <= span.end) || asksForSiblingOf(span, remedies));
  // Any word may be a vendor's keyword, so near misses are left to the schema checks.
  const stays = (problem: Problem) =>
    problem.code !== 'possible-typo' && !isExplained(problem) && !isDeprecatedOnlyInAssumedDraft(file, problem);
  return [...problems.filter(stays), ...lint];
}

/** A schema that names no draft may be written in one that has `definitions`. */
const isDeprecatedOnlyInAssumedDraft = ({ source }: FileContext, { code, start }: Problem) =>
  code === 'deprecated' && stringAt(documentAt(source, start).root, '$schema') === undefined;

/** Draft 4 wants `minimum` beside `exclusiveMinimum`, which misleads if that is written in a later draft's form. */
const asksForSiblingOf = (property: Span & { parent?: Span }, remedies: Problem['remedies']) =>
  remedies?.some((remedy) => remedy.kind === 'add-keys' && remedy.object.start === property.parent?.start) ?? false;

function propertyAround({ source }: FileContext, span: Span): Span {
  let place = placeAt(documentAt(source, span.start), span.start);
  while (place && place.node.kind !== 'property') place = place.parent;
  return place ?? span;
}
