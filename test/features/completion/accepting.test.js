import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import YAML from 'yaml';
import { accept, CLIENTS } from './accept.js';
import { leaves, lost, read } from './intact.js';
import { completions } from './support.js';

const self = { $ref: '#' };
const awkward = [
  '3.10',
  '#x',
  'a: b',
  '${x}',
  "it's",
  'a, b',
  '',
  'two\nlines',
  'back\\slash',
  null,
  1e21,
  { a: ['no'] },
];
const schema = {
  type: 'object',
  properties: {
    map: self,
    list: { type: 'array', items: self },
    words: { type: 'array', items: { enum: awkward } },
    word: { enum: awkward },
    'odd: $key': { default: '}$1' },
    full: { type: 'object', required: ['list', 'x y'], properties: { list: { items: { required: ['a', 'b'] } } } },
    snip: { defaultSnippets: [{ body: { a: ['${1:x, y}', '$2'] } }] },
  },
  required: ['full', 'snip'],
};

const word = fc.oneof(
  fc.integer({ min: 0, max: 1e6 }).map((n) => `w${n}`),
  fc.constantFrom('a: b', 'x\ny\n'),
);
const { object } = fc.letrec((tie) => ({
  object: fc.record(
    {
      word,
      map: tie('nested'),
      words: fc.array(word, { maxLength: 2 }),
      list: fc.array(tie('nested'), { maxLength: 2 }),
    },
    { requiredKeys: [], noNullPrototype: true },
  ),
  nested: fc.oneof({ maxDepth: 2 }, fc.record({ word }), tie('object')),
}));

const LAYOUTS = [
  ['json', (value) => JSON.stringify(value, null, 2)],
  ['json', (value) => JSON.stringify(value)],
  ['json', (value) => JSON.stringify(value, null, '\t').replaceAll('\n', '\r\n')],
  ['yaml', (value) => YAML.stringify(value)],
  ['yaml', (value) => YAML.stringify(value, { indent: 4 }).replace(/(: w\d+)$/gm, '$1 # note')],
  ['yaml', (value) => YAML.stringify(value, { indentSeq: false }).replaceAll('\n', '\r\n')],
  ['yaml', (value) => YAML.stringify(value, { collectionStyle: 'flow', lineWidth: 40, doubleQuotedAsJSON: true })],
];

const scenario = fc.record({
  value: object,
  layout: fc.constantFrom(...LAYOUTS),
  client: fc.constantFrom(...Object.values(CLIENTS)),
  at: fc.nat(10_000),
});
const RUNS = { seed: 3, numRuns: Number(process.env.RUNS ?? 150) };

/** Accepts every item at the cursor, and gives each result to `check`. Returns their number. */
async function acceptEach({ layout: [language], client }, marked, check) {
  const { items, document, position } = await completions({ [language]: marked, schema, client });
  for (const item of items) {
    const text = accept(document, item);
    const context = `${item.label} in\n${marked}\ngives\n${text}`;
    const { start, end } = item.textEdit.range;
    expect([start.line, end.line], context).toEqual([position.line, position.line]);
    expect(start.character <= position.character && position.character <= end.character, context).toBe(true);
    const after = read(text, language === 'json');
    expect(after, context).toBeDefined();
    check(after, document.getText(item.textEdit.range), context);
  }
  return items.length;
}

describe('accepting any item gives valid text and changes nothing else', () => {
  test('anywhere in a valid document', async () => {
    let count = 0;
    const property = fc.asyncProperty(scenario, async (each) => {
      const text = each.layout[1](each.value);
      const offset = each.at % (text.length + 1);
      fc.pre(text[offset - 1] !== '\r');
      const before = read(text, each.layout[0] === 'json');
      count += await acceptEach(each, `${text.slice(0, offset)}‸${text.slice(offset)}`, (after, replaced, context) => {
        const name = replaced.trim().replace(/^["']|["']$/g, '');
        const others = lost(before, after).filter((leaf) => !name || !leaf.includes(name));
        expect(others, context).toEqual([]);
        expect(leaves(after).length, context).toBeGreaterThanOrEqual(leaves(before).length - 1);
      });
    });
    await fc.assert(property, RUNS);
    expect(count).toBeGreaterThan(RUNS.numRuns);
  }, 600_000);

  test('in front of existing text', async () => {
    let count = 0;
    const existing = fc.constantFrom('keep this', 'keep', '"keep this"', 'keep $1 } this # note', 'keep: this');
    const typed = fc.constantFrom('‸', 'w‸ ', 'wo‸ ', '‸ ', 'w‸  ');
    const places = fc.constantFrom(
      'list:\n  - @\n',
      'map:\n  word: a\n  @\n',
      'map: @\n',
      'map: {@\n  }\n',
      '@\nfull: 1\n',
    );
    const property = fc.asyncProperty(scenario, places, typed, existing, async ({ client }, place, begun, text) => {
      // With the cursor right at a key, accepting renames it.
      fc.pre(
        !(text.includes(':') && (begun === '‸' || place.includes('map: @'))) &&
          !(text.includes('}') && place.includes('{')),
      );
      const { items, document } = await completions({ yaml: place.replace('@', () => begun + text), schema, client });
      for (const item of items) {
        const after = accept(document, item);
        const context = `${item.label} in\n${document.getText()}\ngives\n${after}`;
        expect(after, context).toContain(text);
        expect(read(after, false), context).toBeDefined();
        count++;
      }
    });
    await fc.assert(property, RUNS);
    expect(count).toBeGreaterThan(RUNS.numRuns);
  }, 600_000);

  test('on a new line', async () => {
    let count = 0;
    const typed = fc.constantFrom('‸', '‸', 'w‸', '"w‸"', '"‸', '- ‸', '-‸', '- w‸');
    const property = fc.asyncProperty(scenario, fc.nat(4), typed, async (each, depth, begun) => {
      const [language, print] = each.layout;
      const text = print(each.value);
      const eol = text.includes('\r') ? '\r\n' : '\n';
      const lines = text.split(eol);
      const withLine = (line) => lines.toSpliced(each.at % (lines.length + 1), 0, line).join(eol);
      const indent = ' '.repeat(2 * depth);
      const before = read(text, language === 'json');
      const keepsAll = (line) => {
        const value = read(withLine(indent + line), language === 'json');
        return value !== undefined && lost(before, value).length === 0;
      };
      // What the user typed must itself be in a place where a key or an item can stand.
      const dash = begun.startsWith('-') ? '- ' : '';
      const fillers = dash ? ['- x'] : ['x: 1', '- x', '"x": 1,', ',"x": 1', '1,', ',1'];
      fc.pre(!(dash && language === 'json') && (begun === '‸' ? keepsAll('') : fillers.some(keepsAll)));
      count += await acceptEach(each, withLine(indent + begun), (after, _, context) => {
        expect(lost(before, after), context).toEqual([]);
      });
    });
    await fc.assert(property, RUNS);
    expect(count).toBeGreaterThan(RUNS.numRuns);
  }, 600_000);
});
