import { describe, expect, test } from 'vitest';
import { findings } from '../../support/fixture.js';
import { actionsOf, fixed } from '../fixes/support.js';

const closed = (properties, more) => ({ type: 'object', properties, additionalProperties: false, ...more });
const text = { type: 'string' };
const step = closed({ name: text, run: text, env: { type: 'object', additionalProperties: text } });
const schema = closed({
  name: text,
  container: closed({ image: text, user: text, ports: { type: 'array', items: { type: 'integer' } } }),
  steps: { type: 'array', items: step },
  limits: { type: 'object', properties: { soft: { type: 'object', required: ['cpu'] } } },
  groups: { type: 'object', additionalProperties: { type: 'object', properties: { size: { type: 'integer' } } } },
});

/** `«wrong→right»` marks each slip. Gives the text with and without them. */
const versions = (marked) => [1, 2].map((side) => marked.replace(/«(.*?)→(.*?)»/gs, (...parts) => parts[side]));

async function expectRepair(language, marked, message, more) {
  const [broken, meant] = versions(marked);
  const fixture = { [language]: broken, ...more };
  expect((await findings(fixture)).map((finding) => finding[2])).toEqual([message]);
  expect((await actionsOf(fixture)).actions[0].isPreferred).toBe(true);
  expect(await fixed(fixture)).toBe(meant);
}

describe('a slip in YAML gets one message, and its fix gives back what was meant', () => {
  test.each([
    ['name«→:» shop\nsteps: []\n', 'A colon is missing after the key "name".'],
    ['container«→:»\n  image: a\n', 'A colon is missing after the key "container".'],
    ['steps:\n  - run«→:» make all\n', 'A colon is missing after the key "run".'],
    ['steps:\n  - name: a\n    run«→:» echo a:b\n', 'A colon is missing after the key "run".'],
    ['name:«→ »shop\nsteps: []\n', 'A space is missing after the colon.'],
    ['container:\n  image:«→ »node:22\n', 'A space is missing after the colon.'],
    ['name« = →: »shop\nsteps: []\n', 'A colon must follow the key "name", not "=".'],
    ['name«;→:» shop\nsteps: []\n', 'A colon must follow the key "name", not ";".'],
    ['name: "shop«→"»\nsteps:\n  - run: "a"\n', 'The closing quote of this string is missing.'],
    ["name: 'shop«→'» # why\nsteps: []\n", 'The closing quote of this string is missing.'],
    ['steps:\n  -«→ »name: a\n    run: b\n', 'A space is missing after the dash.'],
    ['steps:\n  - name: a\n    run: b\n  -«→ »name: c\n    run: d\n', 'A space is missing after the dash.'],
    ['steps:\n  « →-» name: a\n    run: b\n  - name: c\n', 'This line starts a list item, so it needs "- " before it.'],
    [
      'steps:\n  - name: a\n    run: b\n  « →-» name: c\n    run: d\n',
      'This line starts a list item, so it needs "- " before it.',
    ],
    ['container:\n  user: a\n«→  »image: b\n', '"image" belongs under "container": indent it by 2.'],
    ['container:\n  user: a\n «→ »image: b\n', '"image" belongs under "container": indent it by 1.'],
    ['container:\n  user: a\n« →»name: b\n', '"name" belongs at the top level: unindent it by 1.'],
    ['container:\n«→  »ports:\n«→  »  # web\n«→  »  - 80\n', '"ports" belongs under "container": indent it by 2.'],
    ['container:\n  ports: []\n«→  »user: a\n«→  »image: b\n', '"user" belongs under "container": indent it by 2.'],
    ['steps:\n  - name: a\n    « →»run: b\n', '"run" belongs beside "name": unindent it by 1.'],
    ['steps:\n  - name: a\n  « →»- name: b\n', 'This item belongs under "steps": unindent it by 1.'],
    ['limits:\n  soft:\n    a: 1\n  «→  »cpu: 2\n', '"cpu" belongs under "soft": indent it by 2.'],
    ['groups:\n  a:\n    b: 1\n  «→  »size: 2\n', '"size" belongs under "a": indent it by 2.'],
    ['steps:\n  - env:\n      A: b\n«\t→    »run: c\n', 'YAML does not allow tabs for indentation. Use spaces.'],
    ['container:\n  ports: [80, 443«→]»\nname: a\n', 'This "[" is never closed. Add "]".'],
    ['name: «@scope/a→"@scope/a"»\n', 'A value that starts with "@" must be in quotes.'],
    ['container:\r\n  user: a\r\n«→  »image: b\r\n', '"image" belongs under "container": indent it by 2.'],
  ])('%j', (marked, message) => expectRepair('yaml', marked, message, { schema }));
});

describe('a slip in JSON', () => {
  test.each([
    ['{"a"«→:» 1}', 'A colon is missing after the key "a".'],
    ['{"a«→"»: ["b"]}', 'The closing quote of this string is missing.'],
    ['{\n  "a": "b, c«→"»,\n  "d": 1\n}', 'The closing quote of this string is missing.'],
    ['{\n  "a": «→"»b",\n  "d": 1\n}', 'The opening quote of this string is missing.'],
    ['{\n  "a": {\n    "b": 1\n  «→}»,\n  "c": 2\n}', 'This "{" is never closed. Add "}".'],
    ['{\n  "a": [\n    1\n«→  ],\n»  "c": 2\n}', 'This "[" is never closed. Add "]".'],
    ['{\n  "a": 1\n«→}\n»', 'This "{" is never closed. Add "}".'],
    ['{\n  "a": «→[»\n    1\n  ]\n}', 'An opening bracket is missing after "a".'],
    ['[\n  «→{»\n    "a": 1\n  }\n]', 'A key must stand inside braces. Add "{" before it.'],
    ['{\n  "a": [1]«]→»,\n  "b": 2\n}', 'Unexpected "]". Remove it.'],
    ['{"a": [1«}→]»}', 'Expected "]" here, not "}".'],
    ['{"a"« =→:» 1}', 'Expected ":" here, not "=".'],
    ['{"a": 1«;→,» "b": 2}', 'Expected "," here, not ";".'],
    ['{"a": «None→null»}', 'Expected "null" here, not "None".'],
  ])('%j', (marked, message) => expectRepair('json', marked, message));
});

test('a key that would merely be tolerated elsewhere stays unknown, and the move is not preferred', async () => {
  const fixture = { yaml: 'steps:\n  - env:\n      A: b\n    B: c\n', schema };
  expect(await findings(fixture)).toEqual([['unknown-key', 'B', 'Unknown key "B". Expected "name" or "run".']]);
  expect((await actionsOf(fixture)).actions[0]).toMatchObject({ title: 'Indent the line by 2', isPreferred: false });
});

test('a key that is simply repeated is not taken for a lost dash', async () => {
  const found = await findings({ yaml: 'steps:\n  - name: a\n    run: b\n    run: c\n', schema });
  expect(found.map(([code]) => code)).toEqual(['duplicate-key']);
});

test('errors are not explained away by moving them to where nothing is checked', async () => {
  const open = { properties: { extra: {}, container: schema.properties.container } };
  const found = await findings({
    yaml: 'extra:\n  a: 1\ncontainer:\n  user: a\n  user: b\n  image: 1\n',
    schema: open,
  });
  expect(found.map(([code]) => code)).toEqual(['duplicate-key', 'wrong-type']);
  const nested = await findings({ yaml: 'extra:\n  a: 1\ncontainer:\n  extra: 1\n  image: 1\n', schema: open });
  expect(nested.map(([code]) => code)).toEqual(['unknown-key', 'wrong-type']);
});

test('other mistakes beside a slip are still reported', async () => {
  const found = await findings({ yaml: 'name: 1\nsteps:\n  -name: a\n    run: b\ncontainer: {usr: a}\n', schema });
  expect(found.map(([code, at]) => `${code} ${at}`)).toEqual(['wrong-type 1', 'syntax -name', 'unknown-key usr']);
});

test.each(['yaml', 'json'])('a slip deep in a long file of %s is judged on an excerpt', (language) => {
  const isYaml = language === 'yaml';
  const item = (index) => (isYaml ? `  - name: n${index}\n    run: r\n` : `    {\n      "name": "n${index}"\n    },\n`);
  const items = Array.from({ length: 5000 }, (_, index) => item(index)).join('');
  return isYaml
    ? expectRepair(
        'yaml',
        `steps:\n${items}  -«→ »name: x\n    run: y\n${items}`,
        'A space is missing after the dash.',
        { schema },
      )
    : expectRepair(
        'json',
        `{\n  "steps": [\n${items}    {\n      "name": "x"\n    «→}»,\n${items}    {}\n  ]\n}`,
        'This "{" is never closed. Add "}".',
        { schema },
      );
});

test('a slip in a later document, and in front matter', async () => {
  const filler = 'name: a\n---\n'.repeat(500);
  const slip = 'container:\n  user: a\n«→  »image: b\n';
  const message = '"image" belongs under "container": indent it by 2.';
  await expectRepair('yaml', `${filler}${slip}---\n${filler}`, message, { schema });
  await expectRepair('text', `---\n${slip}---\n${'Prose.\n'.repeat(1000)}`, message, { schema, name: 'page.md' });
});
