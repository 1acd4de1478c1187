// The tests of one file, as the library and the command line report them.
import { DiagnosticSeverity, type Range } from 'vscode-languageserver-types';
import { isViolation } from '../../base/codes.js';
import { rootPlace } from '../../syntax/place.js';
import { resolve } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import { syntaxReports } from '../diagnostics/diagnose.js';
import { violations } from '../diagnostics/violations.js';
import { hasCases, isNamedAsTest, isTestFile, TEST_FILE_SCHEMA_URI } from './recognise.js';
import { runTests } from './run.js';

export interface SchemaTestCase {
  readonly description: string;
  readonly passed: boolean;
  /** Of the case, or of what makes it fail. */
  readonly range: Range;
  /** Why it fails. */
  readonly message?: string;
}

export interface SchemaTestResults {
  /** Whether the file looks like one of tests. If not, `errors` says what it lacks. */
  readonly isTestFile: boolean;
  readonly cases: readonly SchemaTestCase[];
  /** What keeps cases from running: mistakes in the file, and schemas and data files that will not load. */
  readonly errors: readonly { readonly range: Range; readonly code: string; readonly message: string }[];
}

export async function testResults(file: FileContext): Promise<SchemaTestResults> {
  const roots = file.source.documents.flatMap((document) => rootPlace(document) ?? []);
  const broken = syntaxReports(file).filter(({ diagnostic }) => diagnostic.severity === DiagnosticSeverity.Error);
  // A slip must not turn a file of tests into one that is passed over in silence.
  const isNamedSo = isNamedAsTest(file.uri);
  const isOne = roots.some(
    ({ node }) => isTestFile(node, file.uri) || (isNamedSo && (broken.length > 0 || hasCases(resolve(node)))),
  );

  const format = await file.workspace.registry.load(TEST_FILE_SCHEMA_URI);
  const mistakes = broken.length
    ? broken.map(({ problem }) => problem)
    : await file.evaluate((run) =>
        roots.flatMap((root) => violations(file, format, root, run)).filter(({ code }) => isViolation(code)),
      );
  const { cases, problems } =
    broken.length || (mistakes.length && !isOne) ? { cases: [], problems: [] } : await runTests(file);
  const obstacles = cases.flatMap(({ problem }) => (problem && problem.code !== 'failing-test' ? problem : []));
  return {
    isTestFile: isOne || (roots.length > 0 && !mistakes.length && cases.length > 0),
    cases: cases.flatMap(({ description, problem, ...span }) =>
      problem && obstacles.includes(problem)
        ? []
        : { description, passed: !problem, range: file.rangeOf(problem ?? span), message: problem?.message },
    ),
    errors: [...mistakes, ...problems, ...obstacles].map((problem) => {
      return { range: file.rangeOf(problem), code: problem.code, message: problem.message };
    }),
  };
}
