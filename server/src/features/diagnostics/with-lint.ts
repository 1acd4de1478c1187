import { documentAt, type Span } from '../../syntax/source.js';
import { placeAt } from '../../syntax/place.js';
import type { FileContext } from '../context.js';
import { isViolation } from './codes.js';
import type { Problem } from './problem.js';

/** Joins what the meta-schema says of a schema file with the schema checks, whose words are the clearer. */
export function withLint(file: FileContext, problems: readonly Problem[], lint: readonly Problem[]): Problem[] {
  const explained = lint
    .filter(({ code }) => code === 'wrong-draft' || code === 'invalid-pattern' || code === 'misspelt-keyword')
    .map((problem) => propertyAround(file, problem));
  const isExplained = ({ code, start, end }: Problem) =>
    (isViolation(code) || code === 'deprecated') && explained.some((span) => span.start <= start && end <= span.end);
  // Any word may be a vendor's keyword, so near misses are left to the schema checks.
  return [...problems.filter((problem) => problem.code !== 'possible-typo' && !isExplained(problem)), ...lint];
}

function propertyAround({ source }: FileContext, span: Span): Span {
  let place = placeAt(documentAt(source, span.start), span.start);
  while (place && place.node.kind !== 'property') place = place.parent;
  return place ?? span;
}
