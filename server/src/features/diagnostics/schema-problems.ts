// Validates each document of a file against its schema, and reports schemas that could not be used.
import { LIMITS } from '../../base/limits.js';
import { explain } from '../../schema/explain/explain.js';
import { brokenReferences } from '../../schema/references/broken-references.js';
import type { Run } from '../../schema/evaluate/run.js';
import { isKind, placeAt, rootPlace } from '../../syntax/place.js';
import { documentIndexAt, type Document, type Source, type Span } from '../../syntax/source.js';
import { resolve } from '../../syntax/tree.js';
import type { DocumentSchema, FileContext } from '../context.js';
import { schemaName } from '../status.js';
import { isViolation, type Code } from '../../base/codes.js';
import { isSchemaMismatch, withGuessExplained } from './schema-mismatch.js';
import type { Problem } from '../../workspace/problem.js';
import { RangeLocator } from './range-locator.js';
import { problemsOf } from './violations.js';
import { quote } from './message-text.js';
import { distinct } from '../../base/lists.js';
import type { Schema } from '../../schema/schema.js';
import { rootsOf } from '../../syntax/document-list.js';
import { ListFilter } from '../../syntax/search/list-filter.js';

/** A problem with the schema itself is reported once for the file, however many values meet it. */
const REPORTED_ONCE: ReadonlySet<Code> = new Set<Code>([
  'schema-unavailable',
  'broken-reference',
  'unusable-pattern',
  'schema-mismatch',
  'schema-not-installed',
  'catalog-unavailable',
  'project-file',
]);

const MANY_DOCUMENTS = 1000;

const TOO_DEEP = 'The document and its schema are nested too deeply to be checked.';

export function schemaProblems(
  file: FileContext,
  documentSchemas: readonly (DocumentSchema | undefined)[],
  run: Run,
): Problem[] {
  const problems: Problem[] = [];
  const reported = new Set<string>();
  const { documents } = file.source;
  for (const index of documentsToCheck(file.source, documentSchemas, run)) {
    if (problems.length > 2 * LIMITS.problemsPerFile) break;
    const documentSchema = documentSchemas[index];
    if (!documentSchema) continue;
    for (const problem of documentProblems(file, documents[index]!, documentSchema, run)) {
      if (REPORTED_ONCE.has(problem.code) && reported.size === reported.add(problem.message).size) continue;
      problems.push(problem);
    }
  }
  return problems;
}

const withFindings = new WeakMap<Schema, ListFilter>();

/** Where very many documents share a schema, as JSON Lines do, those without findings are remembered and skipped. */
function documentsToCheck(
  source: Source,
  documentSchemas: readonly (DocumentSchema | undefined)[],
  run: Run,
): Iterable<number> {
  if (documentSchemas.length < MANY_DOCUMENTS) return documentSchemas.keys();
  const [shared, ...others] = distinct(documentSchemas);
  if (!shared && !others.length) return [];
  const schema = shared?.schema;
  if (!schema || others.length || shared.choice.notices?.length) return documentSchemas.keys();
  let filter = withFindings.get(schema);
  if (!filter) withFindings.set(schema, (filter = new ListFilter()));
  const roots = rootsOf(source);
  try {
    const found = filter.items(
      roots,
      (index) => !!roots[index] && explain(schema, resolve(roots[index]), run).length > 0,
    );
    // The first document shows what is wrong with the schema itself.
    return found[0] === 0 ? found : [0, ...found];
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return documentSchemas.keys();
  }
}

/** The first violation of a schema that was chosen by the file's name says so. */
export function withFirstGuessExplained(
  file: FileContext,
  documentSchemas: readonly (DocumentSchema | undefined)[],
  problems: Problem[],
): Problem[] {
  const schemaAt = ({ start }: Problem) => documentSchemas[documentIndexAt(file.source, start)];
  const index = problems.findIndex((problem) => isViolation(problem.code) && schemaAt(problem)?.choice.byName);
  const first = problems[index];
  return first ? problems.with(index, withGuessExplained(first, file, schemaAt(first)!)) : problems;
}

function documentProblems(file: FileContext, document: Document, documentSchema: DocumentSchema, run: Run): Problem[] {
  const { choice, schema, failures } = documentSchema;
  const at = (span = choice.span): Span =>
    span ? { start: document.start + span.start, end: document.start + span.end } : headOf(file, document, run);
  const problems: Problem[] = failures.map((message) => ({ ...at(), code: 'schema-unavailable', message }));
  for (const { code, message, span, replacement: value } of choice.notices ?? []) {
    const place = value && placeAt(document, at(span).start);
    const remedies = place && isKind(place, 'scalar') ? [{ kind: 'replace-value', place, value } as const] : [];
    problems.push({ ...at(span), code, message, remedies });
  }
  if (!schema) return problems;
  try {
    const root = isBlank(document) ? undefined : rootPlace(document);
    const findings = root ? explain(schema, resolve(root.node), run) : [];
    if (root && isSchemaMismatch(documentSchema, resolve(root.node), findings, run)) {
      const message = `This file does not look like ${quote(schemaName(documentSchema))}, which its name suggests, so it is not checked against that schema.`;
      return [...problems, { ...at(), code: 'schema-mismatch', message, remedies: [{ kind: 'turn-off-schema' }] }];
    }
    if (root && findings.length) problems.push(...problemsOf(file, findings, root, run, choice.rules));
    for (const { message, unavailable, ...rule } of brokenReferences(schema, run)) {
      problems.push({ ...at(), code: unavailable ? 'schema-unavailable' : 'broken-reference', message, rule });
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    problems.push({ ...at(), code: 'limit', message: TOO_DEEP });
  }
  return problems;
}

const isBlank = ({ root }: Document) => !root || (root.kind === 'scalar' && root.style === 'empty');

function headOf(file: FileContext, document: Document, run: Run): Span {
  const root = isBlank(document) ? undefined : rootPlace(document);
  return root
    ? new RangeLocator(file.source.text, root, run).headSpan(root)
    : { start: document.start, end: document.start };
}
