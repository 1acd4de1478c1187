import { COMMANDS, type Command, type CommandName, type OptionGroup } from './usage.js';

type Row = readonly [term: string, explanation: string];

const TERM_WIDTH = 30;

function section(title: string, rows: readonly Row[]): string {
  const line = ([term, explanation]: Row) =>
    `  ${term.length < TERM_WIDTH ? term.padEnd(TERM_WIDTH) : `${term}\n  ${' '.repeat(TERM_WIDTH)}`}${explanation}\n`;
  return `${title}:\n${rows.map(line).join('')}`;
}

const rowsOf = (group: OptionGroup): Row[] =>
  Object.entries(group).map(([name, { short, value, choices, repeats, help }]) => [
    [short && `-${short},`, `--${name}`, value ?? choices?.join('|')].filter(Boolean).join(' '),
    repeats ? `${help} (repeatable)` : help,
  ]);

export const generalHelp = (): string =>
  [
    'Checks, completes and explains JSON and YAML from JSON Schema.\n',
    'Usage: schemawise COMMAND [options] [paths]\n',
    section(
      'Commands',
      Object.entries(COMMANDS).map(([name, { operands, summary }]) => [`${name} ${operands}`, summary]),
    ),
    section('Language server', [
      ['--stdio', 'Serve an editor over standard input and output'],
      ['--socket=PORT, --pipe=NAME', 'Connect to an editor that listens there'],
      ['--node-ipc', "Serve the parent process over Node's IPC"],
    ]),
    section('Options', [
      ['-h, --help', "Show this help; after a command, that command's"],
      ['-v, --version', 'Show the version'],
    ]),
    section('Examples', [
      ['schemawise check', 'Everything here, each file with its own schema'],
      ['schemawise check --schema app.schema.json config/', 'A folder, against one schema'],
    ]),
  ].join('\n');

export function commandHelp(name: CommandName): string {
  const { summary, operands, notes, groups }: Command = COMMANDS[name];
  const sections = Object.entries(groups).map(([title, group]) => section(title, rowsOf(group)));
  return [`${summary}.\n`, `Usage: schemawise ${name} [options] ${operands}\n`, `${notes}\n`, ...sections].join('\n');
}
