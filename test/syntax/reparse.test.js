import { isDeepStrictEqual } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { rootsOf } from '../../server/src/syntax/document-list.js';
import { parse, parseInSteps, reparse } from '../../server/src/syntax/parse.js';
import { childPlaces, rootPlace } from '../../server/src/syntax/place.js';
import { shapeFault } from './checks.js';
import {
  applyEdit,
  editSequence,
  json5Document,
  jsonDocument,
  jsonLines,
  seeded,
  TOOL_OPTIONS,
  yamlDocument,
} from './generators.js';
import { optionsOf } from './read.js';

const lines = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const edited = (source, edit) => reparse(source, edit, applyEdit(source.text, edit));
const replacing = (source, old, text) => {
  const start = source.text.indexOf(old);
  return edited(source, { start, end: start + old.length, text });
};

/** The nodes of a source as written, keys left out, since equal keys are one node. */
function nodesOf(source) {
  const nodes = [];
  const visit = (place) => {
    nodes.push(place.node);
    childPlaces(place)
      .slice(place.node.kind === 'property' ? 1 : 0)
      .forEach(visit);
  };
  for (const root of source.documents.map(rootPlace)) if (root) visit(root);
  return nodes;
}

function newNodes(before, after) {
  const old = new Set(nodesOf(before));
  return nodesOf(after).filter((node) => !old.has(node));
}

/** No node stands in two places, and each alias points into its own tree. */
function identityFault(source) {
  const nodes = nodesOf(source);
  const distinct = new Set(nodes);
  if (distinct.size !== nodes.length) return 'a node stands twice';
  const keys = new Set(nodes.map(({ key }) => key));
  const isStale = ({ target }) => target && !distinct.has(target) && !keys.has(target);
  return source.problems.length === 0 && nodes.some(isStale) ? 'an alias points at an old node' : undefined;
}

test.each([
  ['yaml', optionsOf('yaml'), (random) => yamlDocument(random), 'yaml', 40],
  ['json', optionsOf('json'), jsonDocument, 'json', 50],
  ['json5', optionsOf('json5'), json5Document, 'json5', 40],
  ['a code fence', optionsOf('json'), (random) => `\`\`\`\n${jsonDocument(random, 1)}\`\`\`\n`, 'json', 15],
  ['jsonl', optionsOf('jsonl'), jsonLines, 'json', 15],
  ['front matter', optionsOf('front-matter'), (random) => `---\n${yamlDocument(random, 2)}---\n# Title\n`, 'yaml', 15],
  ['a Go template', optionsOf('yaml', { template: 'go' }), (random) => yamlDocument(random, 2), 'template', 25],
  ['a Jinja template', optionsOf('yaml', { template: 'jinja' }), (random) => yamlDocument(random, 2), 'template', 15],
  ['YAML that does not load', optionsOf('yaml'), (random) => yamlDocument(random), 'loading', 30],
  ['ERB', optionsOf('yaml', { template: 'erb' }), (random) => yamlDocument(random, 2), 'replaced', 15],
  ["a tool's YAML", optionsOf('yaml', TOOL_OPTIONS), (random) => yamlDocument(random, 2), 'replaced', 25],
  ["a tool's JSON", optionsOf('json', TOOL_OPTIONS), jsonDocument, 'replaced', 10],
])(
  'after any edits in %s, the result is that of a fresh parse',
  (_, options, generate, language, seeds) => {
    for (let seed = 0; seed < seeds; seed++) {
      const random = seeded(seed);
      const first = parse(generate(random), options);
      let source = first;
      for (const { edit, text } of editSequence(random, first.text, language, 20)) {
        source = reparse(source, edit, text);
        const fresh = parse(text, options);
        if (!isDeepStrictEqual(source, fresh)) expect(source, `seed ${seed}`).toStrictEqual(fresh);
        expect(shapeFault(source) ?? identityFault(source), `seed ${seed}`).toBeUndefined();
      }
      expect(isDeepStrictEqual(first, parse(first.text, options)), 'the first tree is left as it was').toBe(true);
    }
  },
  60_000,
);

test('a very long list of documents reads as a fresh one, by index and as a whole', () => {
  const random = seeded(1);
  let source = parse(
    lines(20_100, (index) => `${index}\n`),
    optionsOf('jsonl'),
  );
  rootsOf(source);
  for (const { edit, text } of editSequence(random, source.text, 'json', 30)) source = reparse(source, edit, text);
  const fresh = parse(source.text, source.options);
  const sample = Array.from({ length: 200 }, () => random.below(fresh.documents.length));
  const single = sample.map((index) => source.documents[index]);
  expect(single).toEqual(sample.map((index) => fresh.documents[index]));
  const all = [...source.documents];
  expect(isDeepStrictEqual([all, rootsOf(source)], [fresh.documents, rootsOf(fresh)])).toBe(true);
  expect(sample.every((index, at) => all[index] === single[at])).toBe(true);
});

describe('an edit makes only the nodes above it anew', () => {
  const jobs = lines(300, (index) => `  job${index}:\n    run: x${index}\n    with: [a, b]\n`);
  const json = JSON.stringify(
    { jobs: Array.from({ length: 300 }, (_, index) => ({ run: `x${index}`, with: [1] })) },
    null,
    2,
  );

  test.each([
    ['nested YAML', 'yaml', `name: a\njobs:\n${jobs}`, 7],
    ['a flat list', 'yaml', lines(300, (index) => `- x${index}\n`), 2],
    ['YAML with a mistake elsewhere', 'yaml', `jobs:\n${jobs.replace('x20', '"x20')}`, 7],
    ['YAML with aliases', 'yaml', `a: &a [1]\njobs:\n${jobs.replaceAll('[a, b]', '*a')}`, 7],
    ['a stream', 'yaml', lines(300, (index) => `---\nrun: x${index}\n`), 3],
    ['JSON', 'json', json, 6],
    ['JSON with a lost bracket', 'json', json.replace(']', ''), 6],
    ['JSON Lines', 'jsonl', lines(300, (index) => `{"run": "x${index}"}\n`), 3],
  ])('%s', (_, format, text, count) => {
    const before = parse(text, optionsOf(format));
    expect(newNodes(before, replacing(before, 'x150', 'changed'))).toHaveLength(count);
  });

  test('aliases to a changed anchor are pointed at the new value, and the others are kept', () => {
    const before = parse('- &a [1]\n- &b [2]\n- [*a]\n- [*b]\n- x\n', optionsOf('yaml'));
    const [old, current] = [before, replacing(before, '1', '3')].map(({ documents }) => documents[0].root.children);
    expect(current[2].children[0].target).toBe(current[0]);
    expect(current[3]).toBe(old[3]);
    expect(old[2].children[0].target).toBe(old[0]);
  });

  test('a new key is found to repeat one far away, and no longer once that is renamed', () => {
    const repeated = replacing(
      parse(
        lines(300, (index) => `k${index}: 1\n`),
        optionsOf('yaml'),
      ),
      'k250',
      'k20',
    );
    expect(repeated.problems.map(({ code }) => code)).toEqual(['duplicate-key']);
    expect(replacing(repeated, 'k20:', 'other:').problems).toEqual([]);
  });
});

test.each([
  ['yaml', (index) => `---\nkey: "a value that is long enough ${index}"\n`],
  ['yaml', (index) => `---\nkey: 1\na key with no colon, and long enough ${index}\n`],
  ['jsonl', (index) => `{"key": "a value that is long enough ${index}"}\n`],
])('nodes and messages from earlier edits of %s keep no old text alive', (format, line) => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const heapUsed = () => (collect(), process.memoryUsage().heapUsed);
  let source = parse(lines(200, line) + ' '.repeat(500_000), optionsOf(format));
  const before = heapUsed();
  for (let index = 0; index < 100; index++) source = replacing(source, `enough ${index}`, 'enough, and edited');
  expect(heapUsed() - before).toBeLessThan(10 * source.text.length);
});

test.each([
  ['yaml', `a:\n${lines(40_000, (index) => `  k${index}: x\n`)}`],
  ['yaml', `a: [${'"text", '.repeat(60_000)}]`],
  ['json', `[[${'"text", '.repeat(60_000)}1]]`],
  ['jsonl', '"text"\n'.repeat(60_000)],
])('a long parse of %s pauses along the way (%#)', (format, text) => {
  expect([...parseInSteps(text, optionsOf(format))].length).toBeGreaterThan(4);
});
