import type { LanguageService } from '../../service/language-service.js';
import { checkFiles, isSerious } from '../check/check-file.js';
import { checkAll, withSharedDownloads } from '../check/results.js';
import type { Input } from '../inputs.js';
import { githubReport } from '../report/github.js';
import { jsonReport } from '../report/json.js';
import { summaryOf, type Counts, type ReportedFinding, type Report } from '../report/report.js';
import { sarifReport } from '../report/sarif.js';
import { textReport } from '../report/text.js';
import { selectInputs } from '../selection.js';
import type { CommandSession } from '../session.js';
import { EXIT, painter, UsageError } from '../terminal.js';

const COUNTED_AS = { error: 'errors', warning: 'warnings', information: 'notices', hint: 'notices' } as const;

export async function run(session: CommandSession): Promise<number> {
  const { args, printer } = session;
  const isInShard = shardOf(args.get('shard'));
  const host = withSharedDownloads(session.createHost());
  const service = await session.createService(host);
  const inputs = (await selectInputs(session, service)).filter(isInShard);
  const fixer = await fixerFor(session, service, inputs);
  const counts: Counts = { files: 0, withoutSchema: 0, ignored: 0, errors: 0, warnings: 0, notices: 0 };
  const fails = ({ severity }: ReportedFinding) =>
    severity === 'error' || (severity === 'warning' && args.has('strict'));
  let failed = false;

  const report = reportFor(session);
  await printer.print(report.start);
  for await (const [batch, results] of checkAll(inputs, session, service, host)) {
    for (const [index, input] of batch.entries()) {
      let file = results[index]!;
      if (fixer && file.text !== undefined && file.findings.some(isSerious)) {
        if (args.has('diff')) await printer.print((await fixer.diff(input, file.text)) ?? '');
        else if (await fixer.write(input, file.text))
          file = (await checkFiles([input], service, () => session.terminal.stdin))[0]!;
      }
      for (const message of file.failures ?? []) session.failures.add(message);
      for (const message of file.remarks ?? []) printer.remark(message);
      if (file.status === 'ignored') counts.ignored++;
      else if (file.status !== 'failed') counts.files++;
      if (file.status === 'without-schema') counts.withoutSchema++;
      if (!file.findings.length) continue;
      for (const { severity } of file.findings) counts[COUNTED_AS[severity]]++;
      failed ||= file.findings.some(fails);
      const findings = args.has('quiet') ? file.findings.filter(fails) : file.findings;
      if (findings.length && !args.has('diff')) await printer.print(report.file({ input, text: file.text, findings }));
    }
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
