// Which of the listed files a command works on, and the loop over them.
import { splitFragment } from '../base/uri.js';
import type { LanguageService } from '../service/language-service.js';
import { syntaxOf } from '../workspace/files/file-types.js';
import { isProjectFile } from '../workspace/project/names.js';
import { listInputs, type Input } from './inputs.js';
import type { CommandSession } from './session.js';

/** How many files are worked on at once, so that their downloads overlap. */
export const CONCURRENT_FILES = 8;

/** Includes ignored files, since `isIgnored` is cheapest just before a file is checked. */
export async function selectInputs(session: CommandSession, { workspace }: LanguageService): Promise<Input[]> {
  const selected: Input[] = [];
  const [schemaFile] = splitFragment(session.schema ?? '');
  for (const input of await listInputs(session)) {
    if (input.origin === 'found') {
      const { uri } = input;
      if (session.schema && (uri === schemaFile || isProjectFile(uri))) continue;
      const syntax = syntaxOf({ uri, languageId: '' });
      if ((!syntax || syntax === 'markdown') && !(await workspace.serves(uri))) continue;
    }
    selected.push(input);
  }
  return selected;
}

export const isIgnored = async (uri: string, { workspace }: LanguageService): Promise<boolean> =>
  (await workspace.settingsFor({ uri, languageId: '' })).ignored;

export const failedOn = ({ name }: Input, error: unknown): string =>
  `Schemawise failed on ${name}: ${error instanceof Error ? error.stack : String(error)}`;

/** Starts the work on several files at once, and yields the results in order. An exception fails only its own file. */
export async function* resultsOf<T>(
  inputs: readonly Input[],
  session: CommandSession,
  work: (input: Input, index: number) => Promise<T | undefined>,
): AsyncGenerator<T> {
  const start = (input: Input, index: number) =>
    work(input, index).catch((error: unknown) => {
      session.fail(failedOn(input, error));
      return undefined;
    });
  const started = inputs.slice(0, CONCURRENT_FILES).map(start);
  for (let done = 0; done < inputs.length; done++) {
    session.printer.progress(done, inputs.length);
    const result = await started.shift();
    if (result !== undefined) yield result;
    const next = inputs[done + CONCURRENT_FILES];
    if (next) started.push(start(next, done + CONCURRENT_FILES));
  }
}
