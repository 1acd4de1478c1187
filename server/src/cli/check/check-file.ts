// Checks files, on any thread. All that a file has to report is in its result, so that the order never varies.
import type { Readable } from 'node:stream';
import type { Code } from '../../base/codes.js';
import { EncodingError } from '../../base/host.js';
import type { LanguageService } from '../../service/language-service.js';
import type { Input } from '../inputs.js';
import { cannotRead, readText } from '../reading.js';
import { findingOf, type ReportedFinding } from '../report/report.js';
import { CONCURRENT_FILES, failedOn, isIgnored } from '../selection.js';

export interface FileResult {
  readonly status: 'checked' | 'without-schema' | 'ignored' | 'failed';
  readonly findings: readonly ReportedFinding[];
  /** Kept only where there are findings to show in it. */
  readonly text?: string;
  /** Why the job is incomplete. */
  readonly failures?: readonly string[];
  /** What concerns the whole run, for standard error. */
  readonly remarks?: readonly string[];
}

/** One object each, which also keeps the messages between threads small. */
const CLEAN: FileResult = { status: 'checked', findings: [] };
const WITHOUT_SCHEMA: FileResult = { status: 'without-schema', findings: [] };
const IGNORED: FileResult = { status: 'ignored', findings: [] };

/** These would be repeated for every file. */
const ABOUT_THE_RUN: readonly Code[] = ['catalog-unavailable', 'project-file'];

const failed = (message: string): FileResult => ({
  status: 'failed',
  findings: [],
  failures: [message],
  remarks: [message],
});

export const isSerious = ({ severity }: ReportedFinding): boolean => severity === 'error' || severity === 'warning';

/** Several at once, so that their downloads overlap. An exception fails only its own file. */
export async function checkFiles(
  inputs: readonly Input[],
  service: LanguageService,
  stdin: () => Readable,
): Promise<FileResult[]> {
  const results = new Array<FileResult>(inputs.length);
  let next = 0;
  const work = async () => {
    for (let index = next++; index < inputs.length; index = next++) {
      try {
        results[index] = await checkFile(inputs[index]!, service, stdin);
      } catch (error) {
        results[index] = failed(failedOn(inputs[index]!, error));
      }
    }
  };
  await Promise.all(Array.from({ length: Math.min(CONCURRENT_FILES, inputs.length) }, work));
  return results;
}

async function checkFile(input: Input, service: LanguageService, stdin: () => Readable): Promise<FileResult> {
  const { uri } = input;
  if (await isIgnored(uri, service)) return IGNORED;
  let text: string;
  try {
    const read = readText(input, stdin);
    text = typeof read === 'string' ? read : await read;
  } catch (error) {
    return error instanceof EncodingError ? wrongEncoding(input, error, service) : failed(cannotRead(input, error));
  }
  const { diagnostics, schemaUris } = await service.check(uri, text);
  const clean = schemaUris.length ? CLEAN : WITHOUT_SCHEMA;
  if (!diagnostics.length) return clean;
  const all = diagnostics.map(findingOf);
  const isAboutRun = ({ code }: ReportedFinding) => ABOUT_THE_RUN.includes(code as Code);
  // Lowering its severity is how users say that they can do without a schema.
  const failures = all.filter((each) => isSerious(each) && (isAboutRun(each) || each.code === 'schema-unavailable'));
  return {
    status: clean.status,
    findings: all.filter((each) => !isAboutRun(each)),
    text,
    failures: failures.map(({ message }) => message),
    remarks: all.filter(isAboutRun).map(({ message }) => message),
  };
}

async function wrongEncoding(
  { uri }: Input,
  { message, position }: EncodingError,
  service: LanguageService,
): Promise<FileResult> {
  const { severities } = await service.workspace.settingsFor({ uri, languageId: '' });
  const severity = severities.encoding ?? 'error';
  if (severity === 'off') return CLEAN;
  const range = { start: position, end: { ...position, character: position.character + 1 } };
  return {
    status: 'checked',
    findings: [{ range, severity, code: 'encoding', message: `Cannot read the file: ${message}.` }],
  };
}
