// Whether every document that one schema accepts is accepted by another, and which edits are to blame where it is not.
//
// Both schemas become formulas, and the verdict is whether "old and not new" has a solution. A walk over both schemas
// then lists the edits, and each edit that could refuse something gets a search for an example of its own.
import type { Host } from '../../base/host.js';
import type { Run } from '../evaluate/run.js';
import { SchemaWalk, type SchemaVersions } from './edits/walk.js';
import { ExampleFinder } from './examples.js';
import { Formulas } from './formula/formulas.js';
import { Translator } from './formula/translate.js';
import { EditJudge, type SchemaComparison } from './judge.js';

export interface CompareOptions {
  /** Counts a newly described optional key as a break where a document could have used that key in another way. */
  readonly strict: boolean;
  /** All that the schemas refer to must have loaded. */
  readonly run: Run;
  /** Called between stretches of work. It may reject to cancel. */
  readonly pause: Host['pause'];
}

/** Several schemas that share parts, as those of one API do, get one verdict, and each edit is listed once. */
export async function compareSchemas(
  versions: readonly SchemaVersions[],
  options: CompareOptions,
): Promise<SchemaComparison> {
  const { run, pause, strict } = options;
  const formulas = new Formulas();
  const translateAll = async (translator: Translator) => {
    for (const { before, after } of versions) for (const schema of [before, after]) translator.formulaOf(schema);
    formulas.mergeEquivalent();
    await pause();
    return translator;
  };
  const exact = await translateAll(new Translator(formulas, run));
  const { roots, edits, newKeys } = new SchemaWalk(versions, exact);
  const isNewKey = newKeys.has.bind(newKeys);
  const lenient = newKeys.isEmpty ? exact : await translateAll(new Translator(formulas, run, isNewKey));
  return new EditJudge(exact, lenient, newKeys, new ExampleFinder(formulas, run, pause), strict).judge(roots, edits);
}
