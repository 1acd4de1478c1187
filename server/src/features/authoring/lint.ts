import { draftOf } from '../../schema/dialect.js';
import { isKind, rootPlace } from '../../syntax/place.js';
import type { Document } from '../../syntax/source.js';
import { isValueMap, type ValueMap } from '../../syntax/value.js';
import type { DocumentSchema, FileContext } from '../context.js';
import type { Problem } from '../../workspace/problem.js';
import { plainValue } from './plain-values.js';
import { LiveReferences } from './live-references.js';
import { SchemaChecker } from './schema-checker.js';
import { summarise, type DraftInUse } from './subschema-summary.js';

/** Finds the mistakes that a meta-schema allows, in each of the file's documents that is a schema. */
export async function lintSchema(file: FileContext): Promise<Problem[]> {
  const { documents } = file.source;
  const documentSchemas = await file.schemasOfDocuments(documents);
  const problems: Problem[] = [];
  for (const [index, document] of documents.entries()) {
    problems.push(...(await lintDocument(file, document, documentSchemas[index])));
  }
  // Through aliases and merges, one key can stand in several subschemas.
  return [...new Map(problems.map((problem) => [`${problem.start} ${problem.code}`, problem])).values()];
}

async function lintDocument(
  file: FileContext,
  document: Document,
  documentSchema: DocumentSchema | undefined,
): Promise<Problem[]> {
  const root = rootPlace(document);
  const raw = root?.node.kind === 'object' ? plainValue(root.node) : undefined;
  const rules = documentSchema && isValueMap(raw) && draftInUse(raw, documentSchema);
  if (!rules || !isKind(root, 'object')) return [];

  const summary = summarise(raw, rules);
  const references = new LiveReferences(file.uri, summary);
  await references.load(file.workspace.registry);
  return file.evaluate((run) => {
    const checker = new SchemaChecker(file, root, references, run);
    checker.visit({ summary, resource: references.root, parent: undefined, steps: [] });
    return checker.problems;
  });
}

function draftInUse(raw: ValueMap, { choice }: DocumentSchema): DraftInUse | undefined {
  const chosen = choice.uris.map(draftOf).find((draft) => draft !== undefined);
  if (!chosen) return undefined;
  const named = draftOf(raw.$schema);
  // Draft 3 is read as draft 4, which does not make its own keywords wrong.
  if (named) return { draft: named, declared: !(raw.$schema as string).includes('draft-03') };
  return { draft: chosen, declared: choice.origin !== 'content' && choice.origin !== 'catalog' };
}
