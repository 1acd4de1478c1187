import type { Code } from '../../base/codes.js';
import { EncodingError } from '../../base/host.js';
import type { LanguageService } from '../../service/language-service.js';
import type { Input } from '../inputs.js';
import { ReadAhead } from '../read-ahead.js';
import { readInput } from '../reading.js';
import { githubReport } from '../report/github.js';
import { jsonReport } from '../report/json.js';
import {
  findingOf,
  summaryOf,
  type CheckedFile,
  type Counts,
  type ReportedFinding,
  type Report,
} from '../report/report.js';
import { sarifReport } from '../report/sarif.js';
import { textReport } from '../report/text.js';
import { isIgnored, resultsOf, selectInputs } from '../selection.js';
import type { CommandSession } from '../session.js';
import { EXIT, painter, UsageError } from '../terminal.js';

const COUNTED_AS = { error: 'errors', warning: 'warnings', information: 'notices', hint: 'notices' } as const;

interface FileResult extends CheckedFile {
  readonly hasSchema?: boolean;
  /** What `--diff` prints for it. */
  readonly patch?: string;
}

const isSerious = ({ severity }: ReportedFinding): boolean => severity === 'error' || severity === 'warning';

export async function run(session: CommandSession): Promise<number> {
  const { args, printer } = session;
  const isInShard = shardOf(args.get('shard'));
  const service = await session.createService();
  const inputs = (await selectInputs(session, service)).filter(isInShard);
  const fixer = await fixerFor(session, service, inputs);
  const counts: Counts = { files: 0, withoutSchema: 0, ignored: 0, errors: 0, warnings: 0, notices: 0 };
  const ahead = await ReadAhead.start(inputs);
  session.onClose(() => ahead?.stop());
  const checkUnlessIgnored = async (input: Input, index: number): Promise<FileResult | undefined> => {
    const bytes = await ahead?.bytesAt(index);
    if (await isIgnored(input, service)) {
      counts.ignored++;
      return undefined;
    }
    const file = await checkFile(input, bytes, service, session);
    if (!fixer || file?.text === undefined || !file.findings.some(isSerious)) return file;
    if (args.has('diff')) return { ...file, patch: await fixer.diff(input, file.text) };
    return (await fixer.write(input, file.text)) ? checkFile(input, undefined, service, session) : file;
  };
  const fails = ({ severity }: ReportedFinding) =>
    severity === 'error' || (severity === 'warning' && args.has('strict'));
  let failed = false;

  const report = reportFor(session);
  await printer.print(report.start);
  for await (const file of resultsOf(inputs, session, checkUnlessIgnored)) {
    counts.files++;
    if (file.hasSchema === false) counts.withoutSchema++;
    for (const { severity } of file.findings) counts[COUNTED_AS[severity]]++;
    failed ||= file.findings.some(fails);
    const findings = args.has('quiet') ? file.findings.filter(fails) : file.findings;
    if (args.has('diff')) await printer.print(file.patch ?? '');
    else if (findings.length) await printer.print(report.file({ ...file, findings }));
  }
  // A patch has standard output to itself.
  if (!args.has('diff')) await printer.print(report.end(counts, [...session.failures]));
  await printer.flush();
  if (args.has('diff') || (args.get('format') ?? 'text') !== 'text') printer.remark(summaryOf(counts));
  if (fixer) printer.remark(fixer.summary());
  return session.exitCode || (failed ? EXIT.findings : EXIT.clean);
}

async function fixerFor(session: CommandSession, service: LanguageService, inputs: readonly Input[]) {
  const { args } = session;
  if (!args.has('fix') && !args.has('diff')) {
    if (args.has('unsafe-fixes')) throw new UsageError('--unsafe-fixes needs --fix or --diff.');
    return undefined;
  }
  if (args.has('diff') && (args.get('format') ?? 'text') !== 'text') {
    throw new UsageError('--diff prints a patch, so it takes no other --format.');
  }
  if (!args.has('diff') && inputs.some(({ origin }) => origin === 'standard-input')) {
    throw new UsageError('--fix cannot change standard input. Use --diff to see the changes.');
  }
  const { Fixer } = await import('../fixer.js');
  return new Fixer(session, service);
}

/** Round-robin assignment keeps the shares even, and the order of files is the same on every machine. */
function shardOf(written = '1/1'): (input: Input, index: number) => boolean {
  const [share = 0, shares = 0] = /^(\d+)\/(\d+)$/.exec(written)?.slice(1).map(Number) ?? [];
  if (share < 1 || share > shares) throw new UsageError(`--shard needs I/N with I from 1 to N, not "${written}".`);
  return (_input, index) => index % shares === share - 1;
}

function reportFor({ args, terminal, root }: CommandSession): Report {
  const format = args.get('format');
  if (format === 'json') return jsonReport();
  if (format === 'github') return githubReport(root);
  return format === 'sarif' ? sarifReport(root) : textReport(painter(terminal, args.get('color')));
}

async function checkFile(
  input: Input,
  bytes: Buffer | undefined,
  service: LanguageService,
  session: CommandSession,
): Promise<FileResult | undefined> {
  const text = await readInput(input, session, bytes);
  if (text === undefined) return undefined;
  if (text instanceof EncodingError)
    return { input, text: undefined, findings: await encodingFindings(input, text, service) };
  const { diagnostics, schemaUris } = await service.check(input.uri, text);
  const findings: ReportedFinding[] = [];
  for (const finding of diagnostics.map(findingOf)) {
    const { message } = finding;
    const code = finding.code as Code;
    // Lowering its severity is how users say that they can do without a schema.
    if (isSerious(finding) && ['schema-unavailable', 'catalog-unavailable', 'project-file'].includes(code)) {
      session.failures.add(message);
    }
    // These are about the whole run, and would be repeated for every file.
    if (code === 'catalog-unavailable' || code === 'project-file') session.printer.remark(message);
    else findings.push(finding);
  }
  return { input, text, findings, hasSchema: schemaUris.length > 0 };
}

async function encodingFindings({ uri }: Input, { message, position }: EncodingError, service: LanguageService) {
  const { severities } = await service.workspace.settingsFor({ uri, languageId: '' });
  const severity = severities.encoding ?? 'error';
  const range = { start: position, end: { ...position, character: position.character + 1 } };
  return severity === 'off'
    ? []
    : [{ range, severity, code: 'encoding', message: `Cannot read the file: ${message}.` }];
}
