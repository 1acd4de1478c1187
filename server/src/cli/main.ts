import path from 'node:path';
import { parseArgs } from 'node:util';
import { createNodeHost } from '../node/host.js';
import { uriOf } from '../node/paths.js';
import { isWebUri } from '../schema/uri.js';
import { LanguageService } from '../service.js';

/** Resolves to the exit code. */
export async function run(args: readonly string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args: args.slice(1),
    options: { schema: { type: 'string' }, offline: { type: 'boolean' } },
    allowPositionals: true,
  });
  const host = createNodeHost();
  const schema = values.schema && (isWebUri(values.schema) ? values.schema : uriOf(path.resolve(values.schema)));
  const service = new LanguageService({ host, schema, settings: { schemawise: { offline: values.offline } } });
  let exitCode = 0;
  for (const name of positionals) {
    const uri = uriOf(path.resolve(name));
    const text = await host.readFile(uri);
    if (text === undefined) {
      host.log(`Cannot read ${name}: there is no such file.`);
      return 2;
    }
    for (const { range, message, severity, code } of (await service.check(uri, text)).diagnostics) {
      const shown = typeof message === 'string' ? message : message.value;
      process.stdout.write(`${name}:${range.start.line + 1}:${range.start.character + 1} ${shown} (${code})\n`);
      if (severity === 1) exitCode = 1;
    }
  }
  return exitCode;
}
