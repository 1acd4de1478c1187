import { Refusal } from '../../base/errors.js';
import { diffSchemas, FILE_START, removalOf, type DiffOptions, type SchemaDiff } from '../../features/diff/diff.js';
import { filesToCompare, type FileVersions } from '../diff/files.js';
import { DIFF_REPORTS, type ComparedFile } from '../diff/reports.js';
import type { CommandSession } from '../session.js';
import { EXIT } from '../terminal.js';

export async function run(session: CommandSession): Promise<number> {
  const { args, printer } = session;
  const files = await filesToCompare(session);
  const options = { strict: args.has('strict'), definitions: args.has('definitions') };
  const compared: ComparedFile[] = [];
  for (const [index, file] of files.entries()) {
    printer.progress(index, files.length);
    try {
      compared.push({ name: file.name, ...(await compare(file, options)) });
    } catch (error) {
      if (!(error instanceof Refusal) || files.length === 1) throw error;
      session.fail(error.message);
    }
  }
  await printer.print(DIFF_REPORTS[args.get('format') ?? 'text']!(compared, session));
  return session.exitCode || (compared.some(({ verdict }) => verdict === 'breaking') ? EXIT.findings : EXIT.clean);
}

async function compare({ before, after, uri }: FileVersions, options: DiffOptions): Promise<SchemaDiff> {
  if (!after) return { verdict: 'undecided', changes: [removalOf('The schema', uri)] };
  if (before) return diffSchemas(before, after, options);
  const addition = { kind: 'addition', message: 'The schema was added.', path: '', uri, range: FILE_START } as const;
  return { verdict: 'compatible', changes: [addition] };
}
