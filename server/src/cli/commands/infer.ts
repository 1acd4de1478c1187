import fs from 'node:fs/promises';
import path from 'node:path';
import { inferredSchemaText, parseSample } from '../../features/infer/samples.js';
import { codeOf, describeFileError } from '../../node/files.js';
import type { LanguageService } from '../../service/language-service.js';
import type { ValueNode } from '../../syntax/tree.js';
import type { Input } from '../inputs.js';
import { readUnicode } from '../reading.js';
import { resultsOf, selectInputs } from '../selection.js';
import type { CommandSession } from '../session.js';
import { escapeUnsafe, Failure, UsageError } from '../terminal.js';
import { formatOfFile } from '../../syntax/extensions.js';
import type { Format } from '../../syntax/source.js';

export async function run(session: CommandSession): Promise<number> {
  const { args, printer } = session;
  if (!args.paths.length && !args.has('stdin-filename')) throw new UsageError('Name at least one sample.');
  const service = await session.createService(session.createHost({ offline: true }));
  const inputs = await selectInputs(session, service);
  const samples: ValueNode[][] = [];
  for await (const roots of resultsOf(inputs, session, (each) => samplesIn(each, service, session)))
    samples.push(roots);
  if (session.failures.size) return session.exitCode;

  const output = args.get('output');
  const format = (args.get('format') as Format | undefined) ?? formatOfFile(output ?? '') ?? 'json';
  const text = inferredSchemaText(samples.flat(), format);
  if (output) await save(output, text, session);
  else await printer.print(session.terminal.stdout.isTTY ? text.replace(/[^\n]+/g, escapeUnsafe) : text);
  return session.exitCode;
}

async function samplesIn(input: Input, { workspace }: LanguageService, session: CommandSession) {
  const settings = await workspace.settingsFor({ uri: input.uri, languageId: '' });
  const text = settings.ignored && input.origin === 'found' ? undefined : await readUnicode(input, session);
  if (text === undefined) return undefined;
  const { roots, error } = await parseSample(workspace, { uri: input.uri, text });
  if (error) session.fail(`${input.name}:${error}`);
  return roots;
}

async function save(name: string, text: string, { cwd }: CommandSession): Promise<void> {
  try {
    await fs.writeFile(path.resolve(cwd, name), text, { flag: 'wx' });
  } catch (error) {
    const causes: Record<string, string> = { EEXIST: 'it exists already', ENOENT: 'there is no such folder' };
    throw new Failure(`Cannot write ${name}: ${causes[codeOf(error)] ?? describeFileError(error)}.`);
  }
}
