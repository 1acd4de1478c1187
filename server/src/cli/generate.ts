import type { GeneratedText, GenerateOptions } from '../features/generated.js';
import type { LanguageService } from '../service/language-service.js';
import { writeOutput } from './output.js';
import type { CommandSession } from './session.js';
import { UsageError } from './terminal.js';

/** Runs a command that makes a text out of one schema. Resolves to the exit code. */
export async function generateFromSchema(
  session: CommandSession,
  generate: (service: LanguageService, location: string, options: GenerateOptions) => Promise<GeneratedText>,
): Promise<number> {
  const { args, printer } = session;
  const [written, ...others] = args.paths;
  if (written === undefined || others.length) throw new UsageError('Name one schema.');
  const options = { skipBrokenReferences: args.has('skip-broken-refs') };
  const service = await session.createService();
  const { text, fileUris, skipped } = await generate(service, session.locationOf(written), options);
  for (const message of skipped) printer.remark(message);
  return writeOutput(session, text, fileUris);
}
