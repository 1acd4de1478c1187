import { generateFromSchema } from '../generate.js';
import type { CommandSession } from '../session.js';

export function run(session: CommandSession): Promise<number> {
  const name = session.args.get('name');
  return generateFromSchema(session, (service, location, options) => service.types(location, { ...options, name }));
}
