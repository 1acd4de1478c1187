// References that lead nowhere.
import { nearest } from '../../base/similarity.js';
import { displayUri, fileNameOf } from '../../base/uri.js';
import { membersOf } from '../../syntax/members.js';
import { placeOfPath, type Place } from '../../syntax/place.js';
import type { ValueNode } from '../../syntax/tree.js';
import type { Problem } from '../../workspace/problem.js';
import type { DescriptionPart } from './structure.js';
import type { OpenApiTarget, TargetFinder } from './targets.js';

/** Each search for the nearest name reads a whole map. */
const MAX_GUESSES = 25;

export async function referenceProblems(
  parts: readonly DescriptionPart[],
  uri: string,
  root: Place<ValueNode>,
  finder: TargetFinder,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const { reference, path } of parts) {
    if (reference === undefined) continue;
    const found = finder.findNow(reference, uri);
    const target = found instanceof Promise ? await finder.find(reference, uri) : found;
    const place = target.kind.startsWith('no-') ? placeOfPath(root.document, [...path, '$ref']) : undefined;
    if (place) problems.push(problemOf(reference, target, place, uri, problems.length < MAX_GUESSES));
  }
  return problems;
}

function problemOf(
  reference: string,
  target: OpenApiTarget,
  place: Place<ValueNode>,
  uri: string,
  guesses: boolean,
): Problem {
  const { start, end } = place;
  if (target.kind !== 'no-place') {
    return {
      start,
      end,
      code: 'missing-file',
      message: `There is no file ${displayUri('uri' in target ? target.uri : reference)}.`,
    };
  }
  const { node, step } = target;
  const message = `${target.uri === uri ? 'This file' : fileNameOf(target.uri)} has nothing at "${reference.replace(/^[^#]*/, '')}".`;
  const meant =
    guesses && node.kind === 'object'
      ? nearest(
          step,
          membersOf(node).map(({ name }) => name),
        )
      : undefined;
  const at = reference.lastIndexOf(`/${step}`) + 1;
  if (meant === undefined || !at) return { start, end, code: 'unknown-name', message };
  const value = reference.slice(0, at) + meant + reference.slice(at + step.length);
  const remedies = [{ kind: 'replace-value' as const, place, value }];
  return { start, end, code: 'unknown-name', message: `${message} Did you mean "${meant}"?`, remedies };
}
