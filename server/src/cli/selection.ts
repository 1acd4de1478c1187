// Which of the listed files a command works on, and the loop that takes it through them.
import { splitFragment } from '../schema/uri.js';
import type { LanguageService } from '../service.js';
import { syntaxOf } from '../sources/languages.js';
import { listInputs, type Input } from './inputs.js';
import type { Session } from './session.js';

/** Files in hand at once, so that their downloads overlap. */
const WINDOW = 8;

export interface Selection {
  readonly inputs: readonly Input[];
  /** Files of ours that settings or a project file leave out. */
  readonly ignored: readonly Input[];
}

export async function selectInputs(session: Session, { workspace }: LanguageService): Promise<Selection> {
  const selection = { inputs: [] as Input[], ignored: [] as Input[] };
  const [schemaFile] = splitFragment(session.schema ?? '');
  for (const input of await listInputs(session)) {
    const file = { uri: input.uri, languageId: '' };
    if (input.origin === 'found' && (input.uri === schemaFile || !syntaxOf(file))) continue;
    const settings = await workspace.settingsFor(file);
    if (input.origin === 'found' && syntaxOf(file) === 'markdown') {
      if (session.schema || !(await workspace.kindOf(file, '', settings))) continue;
    }
    (settings.ignored ? selection.ignored : selection.inputs).push(input);
  }
  return selection;
}

/** Starts the work on several files at once, and yields the results in order. A fault costs only its own file. */
export async function* resultsOf<T>(
  inputs: readonly Input[],
  session: Session,
  work: (input: Input) => Promise<T | undefined>,
): AsyncGenerator<T> {
  const start = (input: Input) =>
    work(input).catch((error: unknown) => {
      session.fail(`Schemawise failed on ${input.name}: ${error instanceof Error ? error.stack : String(error)}`);
      return undefined;
    });
  const started = inputs.slice(0, WINDOW).map(start);
  for (let done = 0; done < inputs.length; done++) {
    session.printer.progress(done, inputs.length);
    const result = await started.shift();
    if (result !== undefined) yield result;
    const next = inputs[done + WINDOW];
    if (next) started.push(start(next));
  }
}
