// Which problems a typing mistake can cause, and what each tells about where to look.
import type { Code } from '../../base/codes.js';
import type { Run } from '../../schema/evaluate/run.js';
import { Declarations } from '../../schema/explain/declarations.js';
import type { Schema } from '../../schema/schema.js';
import { isKind, pathOf, placeAt } from '../../syntax/place.js';
import type { Symptom } from '../../syntax/repair/candidate.js';
import { documentAt, type Source } from '../../syntax/source.js';
import type { Problem } from '../../workspace/problem.js';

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

export function symptomOf(source: Source, problem: Problem, schema: Schema | undefined, run: Run): Symptom {
  const { code, start, end, remedies = [] } = problem;
  const about = SYMPTOMS[code]!;
  const missingKeys = remedies.flatMap((intent) => (intent.kind === 'add-keys' ? intent.names : []));
  const isStray = about === 'value' && schema && isUnderUndeclaredKey(source, start, schema, run);
  return { start, end, about: isStray ? 'key' : about, missingKeys };
}

/** An object that takes any key also takes a misplaced one, and then refuses its value. */
function isUnderUndeclaredKey(source: Source, offset: number, schema: Schema, run: Run): boolean {
  const place = placeAt(documentAt(source, offset), offset);
  if (!isKind(place?.parent, 'property') || place.index === 0) return false;
  const owner = pathOf(place).slice(0, -1);
  const declared = owner.reduce((outer, step) => outer.at(step, run), Declarations.of([schema], run));
  return !declared.names.has(place.parent.node.name);
}
