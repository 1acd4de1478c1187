import fc from 'fast-check';
import { expect, test } from 'vitest';
import { schemas, values } from '../../schema/generators.js';
import { ajvFor } from '../../support/ajv.js';
import { DRAFT_2019, DRAFT_2020, DRAFT_4, DRAFT_7, serviceWith } from '../../support/schema-files.js';
import { fitValues } from '../../support/typescript.js';

const SCHEMAS = 100;

/** Keys that match no pattern are unlisted unless the schema mentions them, and a type need not allow those. */
const listingAllKeys = (schema) =>
  JSON.parse(JSON.stringify(schema), (_key, each) =>
    each?.patternProperties ? { additionalProperties: true, ...each } : each,
  );

/** Ajv's generated code throws on a few mixes of `oneOf` and `patternProperties`. */
function accepts(validate, value) {
  try {
    return validate(value);
  } catch {
    return false;
  }
}

test.each([
  [4, DRAFT_4],
  [7, DRAFT_7],
  [2019, DRAFT_2019],
  [2020, DRAFT_2020],
])('draft %s: each value that Ajv accepts fits its type', { timeout: 60_000 }, async (draft, $schema) => {
  const pairs = fc.tuple(schemas(draft), fc.array(values, { minLength: 10, maxLength: 10 }));
  const ajv = ajvFor({ $schema }, { validateSchema: false });
  const [files, properties, samples] = [{}, {}, []];
  for (const [index, [written, candidates]] of fc.sample(pairs, { seed: draft, numRuns: SCHEMAS }).entries()) {
    const name = `s${index}.json`;
    files[name] = listingAllKeys({ $schema, ...written });
    properties[name] = { $ref: name };
    const validate = ajv.compile(files[name]);
    for (const value of candidates) if (accepts(validate, value)) samples.push({ [name]: value });
  }
  // One module for all, since starting the compiler takes longest.
  const { text } = await serviceWith({ ...files, 'all.json': { type: 'object', properties } }).types('all.json');
  const { errors, misfits } = fitValues(text, samples);
  const refused = samples.filter((_, index) => misfits[index]);
  expect(errors).toEqual([]);
  expect(refused.map((sample) => JSON.stringify([sample, files[Object.keys(sample)[0]]]))).toEqual([]);
  expect(samples.length).toBeGreaterThan(300);
});
