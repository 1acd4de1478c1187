import { LIMITS } from '../../limits.js';
import { draftOf } from '../../schema/dialect.js';
import { isKind, rootPlace } from '../../syntax/place.js';
import type { Document } from '../../syntax/source.js';
import { isValueMap, type ValueMap } from '../../syntax/value.js';
import type { Binding, FileContext } from '../context.js';
import type { Problem } from '../diagnostics/problem.js';
import { BrokenReferences } from './checks/broken-references.js';
import { Examples } from './checks/examples.js';
import { ignoredSiblings } from './checks/ref-siblings.js';
import { misspeltRequired } from './checks/required.js';
import { problemOf } from './finding.js';
import { plainValue } from './plain.js';
import { References } from './references.js';
import { listSubschemas, placeOf } from './subschemas.js';
import { surveyOf, type Rules } from './survey.js';

/** What a meta-schema lets through, in each of the file's documents that is a schema. */
export async function lintSchema(file: FileContext): Promise<Problem[]> {
  const { documents } = file.source;
  const bindings = await file.bindingsOf(documents);
  const problems: Problem[] = [];
  for (const [index, document] of documents.entries()) {
    problems.push(...(await lintDocument(file, document, bindings[index])));
  }
  // Through a merge, one key can stand in several subschemas.
  return [...new Map(problems.map((problem) => [`${problem.start} ${problem.code}`, problem])).values()];
}

async function lintDocument(file: FileContext, document: Document, binding: Binding | undefined): Promise<Problem[]> {
  const root = rootPlace(document);
  const raw = root?.node.kind === 'object' ? plainValue(root.node) : undefined;
  const rules = binding && isValueMap(raw) && rulesOf(raw, binding);
  if (!rules || !isKind(root, 'object')) return [];

  const references = new References(file.uri, raw, rules.draft);
  const subschemas = listSubschemas(surveyOf(raw, rules), references, root.node.linked);
  await references.load(file.workspace.registry);
  return file.evaluate((run) => {
    const [broken, examples] = [new BrokenReferences(references), new Examples(file, references, run)];
    const problems: Problem[] = [];
    for (const subschema of subschemas) {
      if (problems.length > LIMITS.problemsPerFile) break;
      const findings = subschema.survey.findings.concat(
        broken.in(subschema),
        ignoredSiblings(subschema, references),
        misspeltRequired(subschema, references),
      );
      const rejected = examples.rejectedBy(subschema);
      const place = findings.length + rejected.length > 0 && placeOf(subschema, root);
      if (!place) continue;
      for (const finding of findings) problems.push(problemOf(file, place, finding));
      for (const path of rejected) problems.push(...examples.problemsAt(subschema, place, path));
    }
    return problems;
  });
}

function rulesOf(raw: ValueMap, { choice }: Binding): Rules | undefined {
  const chosen = choice.uris.map(draftOf).find((draft) => draft !== undefined);
  if (!chosen) return undefined;
  const named = draftOf(raw.$schema);
  // Draft 3 is read as draft 4, which does not make its own keywords wrong.
  if (named) return { draft: named, declared: !(raw.$schema as string).includes('draft-03') };
  return { draft: chosen, declared: choice.origin !== 'content' && choice.origin !== 'catalog' };
}
