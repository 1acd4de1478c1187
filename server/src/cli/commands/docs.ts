import { generateFromSchema } from '../generate.js';
import type { CommandSession } from '../session.js';

export function run(session: CommandSession): Promise<number> {
  const { args } = session;
  const isHtml = args.has('format') ? args.get('format') === 'html' : /\.html?$/i.test(args.get('output') ?? '');
  const format = isHtml ? 'html' : 'markdown';
  return generateFromSchema(session, (service, location, options) => service.docs(location, { ...options, format }));
}
