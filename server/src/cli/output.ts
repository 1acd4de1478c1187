// Where a command's generated text goes: standard output, the file of `--output`, or a comparison with that file.
import fs from 'node:fs';
import path from 'node:path';
import { describeFileError, isMissing } from '../node/files.js';
import { pathOf } from '../node/paths.js';
import type { CommandSession } from './session.js';
import { escapeUnsafe, EXIT, Failure, UsageError } from './terminal.js';

/**
 * Resolves to the exit code, which is 1 where `--check` finds the file out of date.
 * @param inputUris the files that the text was made from, none of which may be overwritten
 */
export async function writeOutput(session: CommandSession, text: string, inputUris: Iterable<string>): Promise<number> {
  const { args, printer, terminal } = session;
  const name = args.get('output');
  if (name === undefined) {
    if (args.has('check')) throw new UsageError('--check needs --output, the file to compare with.');
    await printer.print(terminal.stdout.isTTY ? text.replace(/[^\n]+/g, escapeUnsafe) : text);
    return EXIT.clean;
  }
  const file = path.resolve(session.cwd, name);
  const identity = identityOf(file);
  for (const uri of identity ? inputUris : []) {
    if (uri.startsWith('file:') && identityOf(pathOf(uri)) === identity) {
      throw new Failure(`Cannot write ${name}: it is one of this command's inputs.`);
    }
  }
  if (args.has('check')) {
    const existing = existingText(file, name);
    if (existing === withPlainLineEnds(text)) return EXIT.clean;
    const state = existing === undefined ? 'does not exist' : 'is out of date';
    printer.remark(`${name} ${state}. Run this command without --check to write it.`);
    return EXIT.findings;
  }
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  } catch (error) {
    throw new Failure(`Cannot write ${name}: ${describeFileError(error)}.`);
  }
  return EXIT.clean;
}

/** The same for all names of one file, such as links and other spellings on a case-insensitive disk. */
function identityOf(file: string): string | undefined {
  try {
    const { dev, ino } = fs.statSync(file, { bigint: true });
    return ino ? `${dev}:${ino}` : fs.realpathSync.native(file);
  } catch {
    return undefined;
  }
}

/** Git may check a file out with CRLF, which does not outdate it. */
const withPlainLineEnds = (text: string) => text.replaceAll('\r\n', '\n');

function existingText(file: string, name: string): string | undefined {
  try {
    return withPlainLineEnds(fs.readFileSync(file, 'utf8'));
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw new Failure(`Cannot read ${name}: ${describeFileError(error)}.`);
  }
}
