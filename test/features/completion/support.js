import { openFixture } from '../../support/fixture.js';
import { accept } from './accept.js';

/** The items at the fixture's cursor, in the order that an editor lists them. */
export async function completions(fixture) {
  const { service, uri, position, document, host } = openFixture(fixture);
  const { items, isIncomplete } = await service.complete(uri, position);
  if (host.logged.length) throw new Error(host.logged.join('\n'));
  const sorted = items.toSorted((a, b) => (a.sortText < b.sortText ? -1 : Number(a.sortText > b.sortText)));
  return { items: sorted, isIncomplete, document, position };
}

export const labels = async (fixture) => (await completions(fixture)).items.map((item) => item.label);

/** The text after accepting the item with this label, with `•` at each empty tab stop. */
export async function accepted(fixture, label) {
  const { items, document } = await completions(fixture);
  const item = items.find((each) => each.label === label);
  if (!item) throw new Error(`${label} is not among: ${items.map((each) => each.label).join(', ')}`);
  return accept(document, item, '•');
}
