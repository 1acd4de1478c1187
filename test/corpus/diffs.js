// Compares each of SchemaStore's schemas with itself. Each must be proven compatible, with no change to list.
// Usage: node test/corpus/diffs.js DATA [--only TEXT]
import { answersFor, fail } from '../support/schemastore.js';

/** Under another address the file is read and resolved a second time, so the two sides share nothing. */
const compare = (service, location) => service.diff(location, `${location}?again`, { strict: true });

for await (const { name, verdict, changes } of answersFor(compare)) {
  if (verdict !== 'compatible' || changes.length) fail(`${name} is ${verdict}: ${changes[0]?.message}`);
}
