// Gathers a file's problems and gives each its severity.
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver-types';
import { LIMITS } from '../../base/limits.js';
import { isMetaSchemaUri } from '../../schema/meta/meta-schemas.js';

import type { FileContext } from '../context.js';
import { loadNameFeatures } from '../names/load.js';
import { usesNames } from '../names/uses-names.js';
import { TEST_FILE_SCHEMA_URI } from '../schema-tests/recognise.js';
import { styleProblems } from '../structure/style.js';
import { DEFAULT_SEVERITIES, isViolation, type Code, type Severity } from '../../base/codes.js';
import type { Problem } from '../../workspace/problem.js';
import { ruleProblems } from './rule-problems.js';
import { schemaProblems, withFirstGuessExplained } from './schema-problems.js';
import { withoutSuppressed } from './suppression.js';
import { setsFlag, syntaxProblems } from './syntax-problems.js';
import { distinct } from '../../base/lists.js';

export interface ReportedProblem {
  readonly problem: Problem;
  readonly diagnostic: Diagnostic;
}

const SEVERITIES: Readonly<Record<Exclude<Severity, 'off'>, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

const TAGS: Partial<Record<Code, DiagnosticTag[]>> = {
  deprecated: [DiagnosticTag.Deprecated],
  'unused-anchor': [DiagnosticTag.Unnecessary],
};

const isChecked = ({ settings }: FileContext) => settings.validate && !settings.ignored;

/** What can be said before any schema has loaded. A schema may yet allow comments and trailing commas. */
export const syntaxReports = (file: FileContext): ReportedProblem[] =>
  isChecked(file)
    ? report(
        file,
        syntaxProblems(file, () => true),
      )
    : [];

/** @param found problems that were found in the background */
export async function diagnose(file: FileContext, found: readonly Problem[] = []): Promise<ReportedProblem[]> {
  if (!isChecked(file)) return [];
  const documentSchemas = await file.schemasOfDocuments(file.source.documents);
  const different = distinct(documentSchemas);
  const schemas = different.map((each) => each?.schema).filter((schema) => schema !== undefined);
  let problems = await file.evaluate((run) => {
    const allows = (keyword: string) => schemas.some((root) => setsFlag(root, keyword, (each) => each.referenced(run)));
    return syntaxProblems(file, allows).concat(schemaProblems(file, documentSchemas, run));
  });
  if (problems.length) {
    const { withRepairs } = await import('../repair/with-repairs.js');
    problems = withFirstGuessExplained(file, documentSchemas, await withRepairs(file, problems));
  }
  if (different.some(usesNames)) {
    problems = problems.concat(await (await loadNameFeatures()).nameProblems(file, documentSchemas));
  }
  if (different.some((each) => each?.choice.rules))
    problems = problems.concat(await ruleProblems(file, documentSchemas));
  if (different.some((each) => each?.choice.uris[0] === TEST_FILE_SCHEMA_URI)) {
    problems = problems.concat(await (await import('../schema-tests/run.js')).testProblems(file));
  }
  if (schemas.some((schema) => isMetaSchemaUri(schema.file.uri))) {
    const [{ lintSchema }, { mergeLintProblems: withLint }] = await Promise.all([
      import('../authoring/lint.js'),
      import('./lint-problems.js'),
    ]);
    problems = withLint(file, problems, await lintSchema(file));
  }
  return report(file, problems.concat(styleProblems(file), found));
}

function severityOf({ settings: { severities }, kind }: FileContext, code: Code): Severity {
  const usual = kind.tolerated?.includes(code) ? 'information' : DEFAULT_SEVERITIES[code];
  return severities[code] ?? (isViolation(code) ? severities.schema : undefined) ?? usual;
}

function report(file: FileContext, all: readonly Problem[]): ReportedProblem[] {
  if (!all.length) return [];
  const wanted = all.filter(({ code }) => severityOf(file, code) !== 'off');
  const reports = withoutSuppressed(file, wanted).map((problem) => ({ problem, severity: rankOf(file, problem) }));
  if (reports.length > LIMITS.problemsPerFile) {
    // The gravest stay, so that notices cannot hide an error.
    const [{ problem, severity }] = reports
      .sort((a, b) => a.severity - b.severity || a.problem.start - b.problem.start)
      .splice(LIMITS.problemsPerFile) as [(typeof reports)[number]];
    const message = `There are more problems. Only the first ${LIMITS.problemsPerFile} are shown.`;
    reports.push({ problem: { start: problem.start, end: problem.end, code: 'limit', message }, severity });
  }
  return reports
    .sort((a, b) => a.problem.start - b.problem.start)
    .map(({ problem, severity }) => ({ problem, diagnostic: diagnosticOf(file, problem, severity) }));
}

const rankOf = (file: FileContext, { code }: Problem) => SEVERITIES[severityOf(file, code) as keyof typeof SEVERITIES];

function diagnosticOf(file: FileContext, problem: Problem, severity: DiagnosticSeverity): Diagnostic {
  const { code, message, related } = problem;
  const diagnostic: Diagnostic = { range: file.rangeOf(problem), severity, code, source: 'schemawise', message };
  if (TAGS[code]) diagnostic.tags = TAGS[code];
  if (related?.length) {
    diagnostic.relatedInformation = related.map((each) => ({
      location: { uri: file.uri, range: file.rangeOf(each) },
      message: each.message,
    }));
  }
  return diagnostic;
}
