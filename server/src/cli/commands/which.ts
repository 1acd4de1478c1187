import type { SchemaStatus } from '../../features/status.js';
import { displayUri } from '../../base/uri.js';
import type { LanguageService } from '../../service/language-service.js';
import type { Input } from '../inputs.js';
import { readUnicode } from '../reading.js';
import { findingOf, jsonList } from '../report/report.js';
import { isIgnored, resultsOf, selectInputs } from '../selection.js';
import type { CommandSession } from '../session.js';
import { printable, printableJson, UsageError } from '../terminal.js';

/** The findings that explain a choice. */
const EXPLANATORY_CODES = ['catalog-unavailable', 'project-file', 'unknown-kind', 'unserved-kind', 'schema-mismatch'];

interface WhichResult {
  readonly file: string;
  readonly ignored: boolean;
  readonly documents: readonly (Omit<SchemaStatus, 'range' | 'description'> & { readonly line: number })[];
  readonly notes: readonly string[];
}

export async function run(session: CommandSession): Promise<number> {
  const { args, printer } = session;
  if (!args.paths.length && !args.has('stdin-filename')) throw new UsageError('Name the file to ask about.');
  const service = await session.createService();
  const inputs = await selectInputs(session, service);
  const isJson = args.get('format') === 'json';
  const list = jsonList();

  if (isJson) await printer.print('{"version":1,"files":[');
  for await (const answer of resultsOf(inputs, session, (each) => answerFor(each, service, session))) {
    await printer.print(isJson ? list([printableJson(answer)]) : textOf(answer));
  }
  if (isJson) await printer.print('\n]}\n');
  return session.exitCode;
}

async function answerFor(
  input: Input,
  service: LanguageService,
  session: CommandSession,
): Promise<WhichResult | undefined> {
  if (await isIgnored(input.uri, service)) return { file: input.name, ignored: true, documents: [], notes: [] };
  const text = await readUnicode(input, session);
  if (text === undefined) return undefined;
  const { diagnostics } = await service.check(input.uri, text);
  const schemas = await service.schemas(input.uri, text);
  const documents: WhichResult['documents'][number][] = [];
  for (const [index, { range, uris, name, origin, reason, failures }] of schemas.entries()) {
    const previous = schemas[index - 1];
    const isRepeat = previous?.range.end.line === range.start.line && String(previous.uris) === String(uris);
    if (!isRepeat) documents.push({ line: range.start.line + 1, uris, name, origin, reason, failures });
    for (const failure of failures) session.failures.add(failure);
  }
  const notes = diagnostics
    .map(findingOf)
    .flatMap(({ code, message }) => (EXPLANATORY_CODES.includes(code) ? message : []));
  return { file: input.name, ignored: false, documents, notes };
}

function textOf({ file, ignored, documents, notes }: WhichResult): string {
  const lines = documents.flatMap(({ line, uris, name, reason, failures }) => [
    `${file}${documents.length > 1 || line > 1 ? `:${line}` : ''}: ${uris.length ? name : 'no schema'}`,
    ...uris.map((uri) => `  schema:  ${displayUri(uri)}`),
    `  because: ${reason}`,
    ...failures.map((failure) => `  problem: ${failure}`),
  ]);
  if (ignored) lines.push(`${file}: not checked`, '  because: a project file or the settings ignore it');
  else if (!lines.length)
    lines.push(`${file}: no schema`, '  because: it names none, and no setting or catalog has one for it');
  return [...lines, ...notes.map((note) => `  note:    ${note}`)].map((line) => `${printable(line)}\n`).join('');
}
