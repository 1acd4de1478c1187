import { expect, test } from 'vitest';
import { evaluate } from '../../server/src/schema/evaluate/evaluate.js';
import { Paused, Run } from '../../server/src/schema/evaluate/run.js';
import { parse } from '../../server/src/syntax/parse.js';
import { openFixture } from '../support/fixture.js';
import { uriOf } from '../support/memory-host.js';

test('a wide list goes on from where a pause stopped it, and loses no failure', async () => {
  const { service } = openFixture({ schema: { items: { type: 'integer' } }, json: '' });
  const schema = await service.workspace.registry.load(uriOf('schema.json'));
  const wrong = [0, 1022, 1023, 1024, 5000, 9999];
  const items = Array.from({ length: 10_000 }, (_, index) => (wrong.includes(index) ? 'x' : index));
  const { root } = parse(JSON.stringify(items), { format: 'json', yamlVersion: '1.2' }).documents[0];
  let [outcome, pauses] = [undefined, 0];
  while (!outcome && pauses < 20) {
    try {
      outcome = evaluate(schema, root, new Run({ fileUri: '', deadline: 0 }));
    } catch (error) {
      expect(error).toBeInstanceOf(Paused);
      pauses++;
    }
  }
  expect(pauses).toBeGreaterThan(5);
  expect(outcome.details.map(({ index }) => index)).toEqual(wrong);
});
