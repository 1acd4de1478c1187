import { describe, expect, test } from 'vitest';
import { commentsIn } from '../../../server/src/syntax/comments.js';
import { parse } from '../../../server/src/syntax/parse.js';
import { applyEdits } from '../../../server/src/syntax/text-edits.js';
import { openFixture } from '../../support/fixture.js';
import { applyEdit, jsonDocument, seeded, yamlDocument } from '../../syntax/generators.js';
import { slipIn, SLIPS } from '../../syntax/mistakes.js';
import { fixed, titles } from './support.js';

const closed = (properties) => ({ type: 'object', properties, additionalProperties: false });
const schema = closed({
  name: { type: 'string' },
  restartPolicy: { enum: ['always', 'never'] },
  port: { type: 'integer' },
  box: { ...closed({ image: { type: 'string' }, user: { type: 'string' } }), required: ['image'] },
});

async function fixAll(fixture, unsafe) {
  const { service, uri, text } = openFixture(fixture);
  return (await service.fix(uri, text, { unsafe })).text;
}

describe('what has one certain cure is fixed', () => {
  test.each([
    ['json', '{\n  name: \'a\'\n  "b": [True, 2,],\n  "c" 1\n', '{\n  "name": "a",\n  "b": [true, 2],\n  "c": 1\n}\n'],
    ['jsonc', '{\n  // why\n  "a": "b,\n  "c": 1\n}', '{\n  // why\n  "a": "b",\n  "c": 1\n}'],
    ['json5', "{a: 'b'\n c: 1}", "{a: 'b',\n c: 1}"],
    ['jsonl', '{"a" 1}\n{"a": 2\n', '{"a": 1}\n{"a": 2}\n'],
    ['yaml', 'a:1\nb = 2 # why\nc: "x\nd:\n  e: 1\n   f: 2\n', 'a: 1\nb: 2 # why\nc: "x"\nd:\n  e: 1\n  f: 2\n'],
    ['yaml', 'a:\r\n\tb:\r\n\t\tc: 1\r\nd:\r\n\t- e\r\n', 'a:\r\n  b:\r\n    c: 1\r\nd:\r\n  - e\r\n'],
  ])('%s %j', async (language, before, after) => expect(await fixAll({ [language]: before })).toBe(after));

  test('a key that only one place takes', async () => {
    expect(await fixAll({ yaml: 'box:\n  image: a\nuser: b\n', schema })).toBe('box:\n  image: a\n  user: b\n');
  });

  test('more mistakes than are ever reported at once', async () => {
    const lines = (comma) => `[\n${`  [1${comma}],\n`.repeat(2500)}  1\n]`;
    expect(await fixAll({ json: lines(',') })).toBe(lines(''));
  });
});

test.each([
  ['yaml', 'restart_policy: alwys\n', 'restartPolicy: always\n', schema],
  ['yaml', 'name: 1.10\nport: "80"\n', 'name: "1.10"\nport: 80\n', schema],
  ['yaml', 'a:\n  b: 1\n c: 2\n', expect.stringMatching(/^a:\n {2}b: 1\n(?: {2})?c: 2\n$/)],
  ['yaml', 'a: b: c\n', 'a: "b: c"\n'],
  ['yaml', 'a: &base 1\nb: *bsae\n', 'a: &base 1\nb: *base\n'],
  ['json', '{"a": tru}', '{"a": "tru"}'],
  ['json', '{"a": {"b": 1, "c": 2}', expect.stringContaining('}')],
  ['json', '{"a": [{"b": 1', '{"a": [{"b": 1}]}'],
])('a best guess needs `unsafe`: %s %j', async (language, before, after, schema) => {
  expect(await fixAll({ [language]: before, schema })).toBe(before);
  const guessed = await fixAll({ [language]: before, schema }, true);
  expect(guessed).toEqual(after);
  expect(guessed).not.toBe(before);
});

test.each([
  ['yaml', 'zzzzzz: 1\n', schema],
  ['yaml', 'box: {user: a}\n', schema],
  ['yaml', 'restartPolicy: zzzzzz\nport:\nname: #fff\n', schema],
  ['yaml', '- a: 1\n  b: 1\n  b: 2\n'],
  ['json', '{"a": 1, "a": 2} // why'],
  ['yaml', 'a:1\n<<<<<<< ours\nb: 1\n=======\nb: 2\n>>>>>>> theirs\n'],
  ['yaml', '# schemawise-disable-next-line\nrestart_policy: always\n', schema],
  ['yaml', 'nmae: a\n', { properties: { name: {} } }],
  ['yaml', 'box: mine\n', { properties: { box: { const: { image: 'a' } } } }],
  ['json', '{"a": 1}', { additionalProperties: { $ref: '#', const: [{ a: 1 }] }, items: { $ref: '#' } }],
])('nothing is deleted, invented or changed against the user: %s %j', async (language, text, schema) => {
  expect(await fixAll({ [language]: text, schema }, true)).toBe(text);
});

test('editors get the certain fixes as one action, when they ask or the cursor is at a problem', async () => {
  const json = '{"nmae" "a",\n "port": 1,}';
  for (const kind of ['source.fixAll', 'source.fixAll.schemawise']) {
    expect(await fixed({ json, schema }, undefined, [kind])).toBe('{"nmae": "a",\n "port": 1}');
  }
  expect(await titles({ json: '{"a": 1}' }, ['source.fixAll'])).toEqual([]);
  expect(await titles({ json }, [])).toContain('Fix all mistakes that have one certain cure');
});

describe.each([
  ['json', jsonDocument],
  ['yaml', yamlDocument],
])('on seeded %s with slips', (format, generate) => {
  const options = { format, yamlVersion: '1.2' };
  const any = { $ref: '#' };
  const loose = {
    properties: { name: { type: 'string' }, size: { type: 'integer' }, tags: { type: 'array' }, Jobs: any, with: any },
    additionalProperties: any,
    items: any,
  };
  const comments = (text) =>
    commentsIn(parse(text, options), { start: 0, end: text.length }).map(({ start, end }) => text.slice(start, end));
  const words = (text) =>
    text
      .match(/[\p{L}\p{N}]/gu)
      ?.join('')
      .toLowerCase();

  test('fixing twice equals once, a valid text stays, and problems never grow', async () => {
    const { service, uri } = openFixture({ [format === 'json' ? 'jsonc' : format]: '', schema: loose });
    const problems = async (text) =>
      (await service.check(uri, text)).diagnostics.filter(({ severity }) => severity <= 2).length;
    let changed = 0;
    const runs = Number(process.env.RUNS ?? 100);
    for (let seed = 0; seed < runs; seed++) {
      const random = seeded(seed);
      let text = generate(random);
      for (let slips = random.below(4); slips > 0; slips--) {
        const edit = slipIn(random, parse(text, options), random.pick(Object.values(SLIPS[format])));
        if (edit && edit.start >= 0) text = applyEdit(text, edit);
      }
      const unsafe = random.chance(0.5);
      const result = await service.fix(uri, text, { unsafe });
      const context = `seed ${seed}: ${JSON.stringify(result.edits.map((edit) => [text.slice(Math.max(0, edit.start - 30), edit.end + 30), edit.text]))}`;
      const before = await problems(text);
      expect(applyEdits(text, result.edits), context).toBe(result.text);
      expect((await service.fix(uri, result.text, { unsafe })).text, context).toBe(result.text);
      expect(await problems(result.text), context).toBeLessThanOrEqual(before);
      if (before === 0) expect(result.text, context).toBe(text);
      if (!unsafe) expect(words(result.text), context).toBe(words(text));
      for (const comment of new Set(comments(text))) {
        expect(result.text.split(comment).length, context).toBe(text.split(comment).length);
      }
      if (result.text !== text) changed++;
    }
    expect(changed).toBeGreaterThan(runs / 5);
  });
});
