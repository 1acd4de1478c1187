import type { SchemaTestResults } from '../../features/schema-tests/results.js';
import type { LanguageService } from '../../service/language-service.js';
import type { Input } from '../inputs.js';
import { readInput, readUnicode } from '../reading.js';
import { githubReport } from '../report/github.js';
import type { ReportedFinding } from '../report/report.js';
import { textReport } from '../report/text.js';
import { isIgnored, resultsOf, selectInputs } from '../selection.js';
import type { CommandSession } from '../session.js';
import { counted, EXIT, Failure, painter, printableJson } from '../terminal.js';

interface TestedFile extends SchemaTestResults {
  readonly input: Input;
  readonly text: string;
}

export async function run(session: CommandSession): Promise<number> {
  const { args, printer } = session;
  const service = await session.createService();
  const inputs = await selectInputs(session, service);
  const format = args.get('format') ?? 'text';
  const paint = painter(session.terminal, args.get('color'));
  const report = format === 'github' ? githubReport(session.root) : textReport(paint);
  const files: TestedFile[] = [];
  for await (const file of resultsOf(inputs, session, (input) => testFile(input, service, session))) {
    files.push(file);
    if (format !== 'json') await printer.print(report.file({ ...file, findings: findingsOf(file) }));
  }
  if (!files.length && !session.failures.size) throw new Failure('Found no file of tests.');

  const cases = files.flatMap((file) => file.cases);
  const failed = cases.filter(({ passed }) => !passed).length;
  const errors = files.reduce((sum, file) => sum + file.errors.length, session.failures.size);
  const summary = { files: files.length, tests: cases.length, failed, errors };
  const outcome = [failed && `${failed} failed`, errors && counted(errors, 'error')].filter(Boolean).join(', ');
  const sentence = `Ran ${counted(cases.length, 'test')} in ${counted(files.length, 'file')}: ${outcome || 'all passed'}.`;
  if (format === 'json')
    await printer.print(`${printableJson({ ...asJson(files), failures: [...session.failures], summary })}\n`);
  if (format === 'text') await printer.print(`${paint(outcome ? 'red' : 'green', sentence)}\n`);
  else printer.remark(sentence);
  return errors ? EXIT.failed : failed ? EXIT.findings : EXIT.clean;
}

/** Undefined for the other files of a folder. */
async function testFile(
  input: Input,
  service: LanguageService,
  session: CommandSession,
): Promise<TestedFile | undefined> {
  const isFound = input.origin === 'found';
  if (isFound && (await isIgnored(input.uri, service))) return undefined;
  const text = await (isFound ? readInput : readUnicode)(input, session);
  if (typeof text !== 'string' || (isFound && !text.includes('tests'))) return undefined;
  const results = await service.test(input.uri, text);
  if (results.isTestFile || (!isFound && results.errors.length)) return { ...results, input, text };
  if (!isFound) session.fail(`${input.name} holds no tests.`);
  return undefined;
}

function findingsOf({ cases, errors }: TestedFile): ReportedFinding[] {
  const failures = cases.flatMap(({ passed, range, description, message }) =>
    passed ? [] : { range, code: 'failing-test', message: `${description}: ${message}` },
  );
  return [...errors, ...failures]
    .map((finding) => ({ ...finding, severity: 'error' as const }))
    .sort((a, b) => a.range.start.line - b.range.start.line);
}

function asJson(files: readonly TestedFile[]) {
  const placed = <T extends Pick<ReportedFinding, 'range'>>(listOf: (file: TestedFile) => readonly T[]) =>
    files.flatMap((file) =>
      listOf(file).map(({ range: { start }, ...rest }) => {
        return { file: file.input.name, line: start.line + 1, column: start.character + 1, ...rest };
      }),
    );
  return { version: 1, tests: placed(({ cases }) => cases), errors: placed(({ errors }) => errors) };
}
