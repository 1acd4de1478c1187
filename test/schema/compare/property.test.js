import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matches } from '../../../server/src/schema/evaluate/evaluate.js';
import { Run } from '../../../server/src/schema/evaluate/run.js';
import { parse } from '../../../server/src/syntax/parse.js';
import { diff, serviceWith } from '../../features/diff/support.js';
import { ajvFor } from '../../support/ajv.js';
import { uriOf } from '../../support/memory-host.js';
import { pairs, SAMPLES } from './pairs.js';

// For a longer search: DIFF_RUNS=20000 DIFF_SEED=7 npx vitest run test/schema/compare --testTimeout 0
const numRuns = Number(process.env.DIFF_RUNS ?? 250);
const seed = Number(process.env.DIFF_SEED ?? 0);

const DRAFTS = [
  [4, 'http://json-schema.org/draft-04/schema#'],
  [7, 'http://json-schema.org/draft-07/schema#'],
  [2019, 'https://json-schema.org/draft/2019-09/schema'],
  [2020, 'https://json-schema.org/draft/2020-12/schema'],
];

/** Ajv's generated code throws on a few mixes of `oneOf` and `patternProperties`. The verdict is then undefined. */
function ajvVerdict(ajv, schema) {
  const validate = ajv.compile(schema);
  return (value) => {
    try {
      return validate(value);
    } catch {
      return undefined;
    }
  };
}

/** Runs `diff` on generated pairs, and holds its answers against the verdicts of a validator. */
async function checkPairs(arbitrary, verdictsOf, runSeed) {
  const counts = { compatible: 0, breaking: 0, undecided: 0 };
  const property = fc.asyncProperty(arbitrary, async (pair) => {
    const [before, after] = await verdictsOf(pair);
    const strict = await diff(...pair, { strict: true });
    counts[strict.verdict]++;
    const examples = strict.changes.filter(({ kind }) => kind === 'break').map(({ example }) => example);
    expect(examples.length > 0).toBe(strict.verdict === 'breaking');
    expect(examples.filter((value) => before(value) === false || after(value) === true)).toEqual([]);

    // Without `strict`, a document may be refused only for using a key that a note names.
    const lenient = strict.verdict === 'breaking' ? await diff(...pair) : strict;
    if (lenient.verdict !== 'compatible') return;
    const noted = lenient.changes
      .filter(({ kind }) => kind === 'note')
      .map(({ path }) => `"${path.split('.').at(-1)}":`);
    const refused = SAMPLES.filter((value) => before(value) && after(value) === false);
    expect(refused.filter((value) => !noted.some((key) => JSON.stringify(value).includes(key)))).toEqual([]);
  });
  await fc.assert(property, { seed: seed + runSeed, numRuns });
  expect(Math.min(counts.compatible, counts.breaking)).toBeGreaterThan(numRuns / 4);
  expect(counts.undecided).toBeLessThan(numRuns / 50);
}

test.each(DRAFTS)(
  'draft %s: Ajv finds no break in a compatible pair, and confirms each example',
  async (draft, $schema) => {
    const ajv = ajvFor({ $schema }, { validateSchema: false, allErrors: true, code: { optimize: false } });
    const declared = pairs(draft).map((pair) => pair.map((schema) => ({ $schema, ...schema })));
    await checkPairs(declared, (pair) => pair.map((schema) => ajvVerdict(ajv, schema)), draft);
  },
);

// Ajv departs from the standard on these keywords, so here the judge is the evaluator, which passes the test suite.
test('the keywords that depend on what others have evaluated', async () => {
  const extra = [
    ...[false, { type: 'string' }].flatMap((rest) => [{ unevaluatedProperties: rest }, { unevaluatedItems: rest }]),
    ...[{ type: 'number' }, { const: 'a' }].flatMap((contains) => [
      { contains },
      { contains, minContains: 2 },
      { contains, minContains: 0, maxContains: 1 },
    ]),
    {
      anyOf: [
        { properties: { a: { type: 'string' } } },
        { patternProperties: { '^n': { type: 'null' } } },
        { prefixItems: [{ const: 1 }] },
      ],
    },
    { not: { uniqueItems: true } },
  ];
  const nodes = new Map();
  const nodeOf = (value) => {
    if (!nodes.has(value)) nodes.set(value, parse(JSON.stringify(value), { format: 'json' }).documents[0].root);
    return nodes.get(value);
  };
  const verdictOf = async (written) => {
    const schema = await serviceWith({ 'schema.json': written }).workspace.registry.load(uriOf('schema.json'));
    const run = new Run({ fileUri: '', matchWithin: (pattern, text) => pattern.test(text) });
    return (value) => matches(schema, nodeOf(value), run);
  };
  await checkPairs(pairs(2020, extra), (pair) => Promise.all(pair.map(verdictOf)), 1);
});
