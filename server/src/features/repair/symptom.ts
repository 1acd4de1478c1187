// Which problems a typing mistake can cause, and what each tells about where to look.
import type { Code } from '../../base/codes.js';
import type { Run } from '../../schema/evaluate/run.js';
import { Declarations } from '../../schema/explain/declarations.js';
import type { Schema } from '../../schema/schema.js';
import { childCount, childPlace, isKind, pathOf, placeAt, type Path, type Place } from '../../syntax/place.js';
import type { Symptom } from '../../syntax/repair/candidate.js';
import { documentAt, type Source } from '../../syntax/source.js';
import type { Problem } from '../../workspace/problem.js';
import { STRUCTURAL } from './attempt.js';

const SYMPTOMS: Partial<Record<Code, Symptom['about']>> = {
  syntax: 'syntax',
  'tab-indentation': 'syntax',
  'duplicate-key': 'key',
  'unknown-key': 'key',
  'invalid-key': 'key',
  'not-allowed': 'key',
  'missing-key': 'missing-key',
  'wrong-type': 'value',
  'invalid-value': 'value',
  'pattern-mismatch': 'value',
  'no-match': 'value',
};

/** Whether a search is worth starting. A misspelt key or value has its fix already. */
export const mayBeSlip = ({ code, remedies }: Problem): boolean =>
  code in SYMPTOMS && remedies?.[0]?.kind !== 'rename-key';

/** @param isThorough whether to consider moving a line even where nothing speaks for that */
export function symptomOf(
  source: Source,
  problem: Problem,
  schema: Schema | undefined,
  isThorough: boolean,
  run: Run,
): Symptom {
  const { code, start, end, remedies = [] } = problem;
  const about = SYMPTOMS[code]!;
  const missingKeys = remedies.flatMap((intent) => (intent.kind === 'add-keys' ? intent.names : []));
  if (about === 'syntax') {
    const diagnosis = source.problems.find((each) => each.kind && each.start === start)?.kind;
    const scope = STRUCTURAL.has(diagnosis) || diagnosis === 'tab' ? 'line' : 'text';
    return { start, end, about, diagnosis, scope: isThorough ? undefined : scope };
  }
  // Where a template's line ends up depends on its control lines.
  if (source.options.template) return { start, end, about: 'key', scope: 'text' };
  const place = placeAt(documentAt(source, start), start);
  const property = schema && isKind(place?.parent, 'property') ? place.parent : undefined;
  if (!property || about === 'missing-key' || code === 'duplicate-key') return { start, end, about, missingKeys };
  const { name } = property.node;
  const declares = (path: Path) =>
    path.reduce((outer, step) => outer.at(step, run), Declarations.of([schema!], run)).names.has(name);
  // An object that takes any key also takes a misplaced one, and then refuses its value.
  if (about === 'value' && (place!.index === 0 || declares(pathOf(property.parent!)))) return { start, end, about };
  const mayHaveMoved = isThorough || objectsBeside(property).map(pathOf).some(declares);
  return { start, end, about: 'key', scope: mayHaveMoved ? undefined : 'text' };
}

/** Where a key could be moved to: the objects around its own, and the values that end on the line above it. */
function objectsBeside(property: Place): Place[] {
  const found: Place[] = [];
  for (let outer = property.parent?.parent; outer; outer = outer.parent) if (isKind(outer, 'object')) found.push(outer);
  let inner = childPlace(property.parent!, property.index - 1);
  for (; inner; inner = childPlace(inner, childCount(inner.node) - 1)) found.push(inner);
  return found;
}
