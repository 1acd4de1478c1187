import Ajv from 'ajv';
import Ajv2019 from 'ajv/dist/2019.js';
import Ajv2020 from 'ajv/dist/2020.js';
import Ajv4 from 'ajv-draft-04';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { openFixture } from '../support/fixture.js';
import { schemas, values } from './generators.js';

const DRAFTS = [
  [4, Ajv4, 'http://json-schema.org/draft-04/schema#'],
  [7, Ajv, 'http://json-schema.org/draft-07/schema#'],
  [2019, Ajv2019, 'https://json-schema.org/draft/2019-09/schema'],
  [2020, Ajv2020, 'https://json-schema.org/draft/2020-12/schema'],
];

/** Ajv's generated code throws on a few mixes of `oneOf` and `patternProperties`. */
function verdictOf(validate, value) {
  try {
    return validate(value);
  } catch {
    return undefined;
  }
}

test.each(DRAFTS)('draft %s: verdicts agree with Ajv, and JSON with YAML', async (draft, Validator, $schema) => {
  const ajv = new Validator({ strict: false, validateSchema: false, allErrors: true });
  const verdicts = { true: 0, false: 0 };
  const agrees = async (written, samples) => {
    const schema = { $schema, ...written };
    const validate = ajv.compile(schema);
    const { service } = openFixture({ schema, json: '' });
    const errors = async (name, text) => {
      const { diagnostics } = await service.check(`file:///project/${name}`, text);
      return diagnostics.flatMap(({ severity, code }) => (severity === 1 ? [code] : [])).sort();
    };
    for (const value of samples) {
      const found = await errors('doc.json', JSON.stringify(value));
      const verdict = verdictOf(validate, value);
      if (verdict === undefined) continue;
      expect(found.length === 0).toBe(verdict);
      expect(await errors('doc.yaml', stringify(value, { aliasDuplicateObjects: false }))).toEqual(found);
      verdicts[found.length === 0]++;
    }
  };
  const property = fc.asyncProperty(schemas(draft), fc.array(values, { minLength: 10, maxLength: 10 }), agrees);
  await fc.assert(property, { seed: draft, numRuns: 200 });
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(300);
});
