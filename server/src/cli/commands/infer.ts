import fs from 'node:fs/promises';
import path from 'node:path';
import { inferSchema } from '../../features/infer/infer.js';
import { codeOf, describeFileError } from '../../node/files.js';
import type { LanguageService } from '../../service/language-service.js';
import { parse } from '../../syntax/parse.js';
import type { ValueNode } from '../../syntax/tree.js';
import { defaultStyle } from '../../syntax/write/style.js';
import { Writer } from '../../syntax/write/writer.js';
import type { Input } from '../inputs.js';
import { readUnicode } from '../reading.js';
import { resultsOf, selectInputs } from '../selection.js';
import type { CommandSession } from '../session.js';
import { escapeUnsafe, Failure, UsageError } from '../terminal.js';
import { formatOfFile } from '../../syntax/extensions.js';
import type { Format } from '../../syntax/source.js';

/** Syntax problems that do not change the value. */
const HARMLESS = ['comment', 'trailing-comma', 'recursive-alias'];

export async function run(session: CommandSession): Promise<number> {
  const { args, printer } = session;
  if (!args.paths.length && !args.has('stdin-filename')) throw new UsageError('Name at least one sample.');
  const service = await session.createService(session.createHost({ offline: true }));
  const inputs = await selectInputs(session, service);
  const samples: ValueNode[][] = [];
  for await (const roots of resultsOf(inputs, session, (each) => samplesIn(each, service, session)))
    samples.push(roots);
  if (session.failures.size) return session.exitCode;
  if (!samples.some((roots) => roots.length)) throw new Failure('The samples hold no value to infer a schema from.');

  const output = args.get('output');
  const format = (args.get('format') as Format | undefined) ?? formatOfFile(output ?? '') ?? 'json';
  const text = `${new Writer(defaultStyle(format)).value(inferSchema(samples.flat()))}\n`;
  if (output) await save(output, text, session);
  else await printer.print(session.terminal.stdout.isTTY ? text.replace(/[^\n]+/g, escapeUnsafe) : text);
  return session.exitCode;
}

async function samplesIn(input: Input, { workspace }: LanguageService, session: CommandSession) {
  const file = { uri: input.uri, languageId: '' };
  const settings = await workspace.settingsFor(file);
  const text = settings.ignored && input.origin === 'found' ? undefined : await readUnicode(input, session);
  if (text === undefined) return undefined;
  const kind = await workspace.kindOf(file, text, settings);
  // Only Markdown with no schema has no kind.
  const source = parse(text, kind?.parse ?? { format: 'front-matter', yamlVersion: settings.yamlVersion });
  const problem = source.problems.find(({ code }) => !HARMLESS.includes(code));
  if (problem) {
    const lines = text.slice(0, problem.start).split(/\r\n?|\n/);
    session.fail(`${input.name}:${lines.length}:${lines.at(-1)!.length + 1}: ${problem.message}`);
  }
  return source.documents.flatMap(({ root }) => root ?? []);
}

async function save(name: string, text: string, { cwd }: CommandSession): Promise<void> {
  try {
    await fs.writeFile(path.resolve(cwd, name), text, { flag: 'wx' });
  } catch (error) {
    const causes: Record<string, string> = { EEXIST: 'it exists already', ENOENT: 'there is no such folder' };
    throw new Failure(`Cannot write ${name}: ${causes[codeOf(error)] ?? describeFileError(error)}.`);
  }
}
