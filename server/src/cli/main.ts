import fs from 'node:fs';
import path from 'node:path';
import { Refusal } from '../base/errors.js';
import { Arguments, suggestion } from './arguments.js';
import { commandHelp, generalHelp } from './help.js';
import { EXIT, Failure, printable, UsageError, type Terminal } from './terminal.js';
import { COMMANDS, isCommand, type CommandName } from './usage.js';
import { VERSION } from './version.js';

const LOADERS = {
  check: () => import('./commands/check.js'),
  which: () => import('./commands/which.js'),
  fetch: () => import('./commands/fetch.js'),
  infer: () => import('./commands/infer.js'),
  test: () => import('./commands/test.js'),
  docs: () => import('./commands/docs.js'),
  types: () => import('./commands/types.js'),
  diff: () => import('./commands/diff.js'),
  bundle: () => import('./commands/bundle.js'),
};

/** Resolves to the exit code. */
export async function run(args: readonly string[], terminal: Terminal = process): Promise<number> {
  const [first = '', ...rest] = args;
  let writeFailure: NodeJS.ErrnoException | undefined;
  terminal.stdout.on('error', (error) => (writeFailure ??= error));
  terminal.stderr.on('error', () => undefined);
  try {
    const exitCode = isCommand(first) ? await runCommand(first, rest, terminal) : runGeneral(first, rest, terminal);
    // A reader such as `head` may close the pipe when it has seen enough.
    if (!writeFailure || writeFailure.code === 'EPIPE') return exitCode;
    throw new Failure(`Cannot write the results: ${writeFailure.message}.`);
  } catch (error) {
    const text =
      error instanceof Failure || error instanceof Refusal
        ? printable(error.message)
        : ((error as Error).stack ?? String(error));
    terminal.stderr.write(`schemawise: ${text}\n`);
    const command = isCommand(first) ? `${first} ` : '';
    if (error instanceof UsageError) terminal.stderr.write(`See "schemawise ${command}--help".\n`);
    return EXIT.failed;
  }
}

async function runCommand(name: CommandName, rest: readonly string[], terminal: Terminal): Promise<number> {
  const args = new Arguments(name, rest, terminal.cwd());
  if (args.has('help')) return show(commandHelp(name), terminal);
  const [{ CommandSession }, command] = await Promise.all([import('./session.js'), LOADERS[name]()]);
  const session = new CommandSession(args, terminal);
  try {
    return await command.run(session);
  } finally {
    await session.close();
  }
}

function runGeneral(first: string, [second = '']: readonly string[], terminal: Terminal): number {
  if (['--version', '-v', '-V', 'version'].includes(first)) return show(`${VERSION}\n`, terminal);
  if (['--help', '-h', 'help'].includes(first))
    return show(isCommand(second) ? commandHelp(second) : generalHelp(), terminal);
  if (!first) {
    terminal.stderr.write(generalHelp());
    return EXIT.failed;
  }
  if (first.startsWith('-')) {
    const meant = suggestion(first.replace(/^-+/, ''), ['help', 'version', 'stdio'], '--');
    throw new UsageError(`A command such as "check" comes first, not ${first}.${meant}`);
  }
  const isPath = fs.existsSync(path.resolve(terminal.cwd(), first));
  const meant = isPath ? ` Did you mean "schemawise check ${first}"?` : suggestion(first, Object.keys(COMMANDS));
  throw new UsageError(`There is no command "${first}".${meant}`);
}

function show(text: string, { stdout }: Terminal): number {
  stdout.write(text);
  return EXIT.clean;
}
