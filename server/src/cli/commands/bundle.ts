import { generateFromSchema } from '../generate.js';
import type { CommandSession } from '../session.js';

export function run(session: CommandSession): Promise<number> {
  const { args } = session;
  const isYaml = args.has('format') ? args.get('format') === 'yaml' : /\.ya?ml$/i.test(args.get('output') ?? '');
  const format = isYaml ? 'yaml' : 'json';
  return generateFromSchema(session, (service, location, options) => service.bundle(location, { ...options, format }));
}
