import { describe, expect, test } from 'vitest';
import { openFixture } from '../../support/fixture.js';
import { accepted, definitions, fixed, hoverText, labels, messages, problems, renamed, schema } from './support.js';

const yaml = (text, more) => ({ schema, yaml: text, ...more });
const QUEUES = 'queues: {orders: {}, mail: {}}\n';

describe('diagnostics', () => {
  test.each([
    ['a reference may come first', 'workers: [{name: a, after: b}, {name: b, after: [a]}]', []],
    ['a name that leads nowhere', `${QUEUES}workers: [{reads: ordres}]`, ['unknown-name ordres']],
    ['a key that leads nowhere', `${QUEUES}weights: {mail: 1, post: 2}`, ['unknown-name post']],
    ['letter case counts', `${QUEUES}workers: [{reads: Mail}]`, ['unknown-name Mail']],
    ['kinds are apart', `${QUEUES}workers: [{after: mail}]`, ['unknown-name mail']],
    ['a second declaration', 'workers: [{name: a}, {name: "a"}]', ['duplicate-name a']],
    ['a scope hides its names', 'workers: [{ports: [x], probe: x}, {probe: x}]', ['unknown-name x']],
    ['each scope may have the name', 'ports: [x]\nworkers: [{ports: [x]}, {ports: [x]}]', []],
    ['but only once', 'workers: [{ports: [x]}, {ports: [y, x, y]}]', ['duplicate-name y']],
    ['outer names are visible', 'ports: [x]\nworkers: [{ports: [y], helpers: [{probe: x}, {probe: y}]}]', []],
    ['inner names are not', 'workers: [{probe: y, helpers: [{ports: [y]}]}]', ['unknown-name y']],
    ['each document is a scope', `${QUEUES}---\nworkers: [{reads: mail}]`, ['unknown-name mail']],
    ['an opaque value may declare anything', 'queues: !include q.yaml\nworkers: [{reads: x}]', []],
    ['but only of its kinds', 'queues: !include q.yaml\nworkers: [{after: x}]', ['unknown-name x']],
    ['and only in its scope', 'workers: [{ports: !env P, probe: a}, {probe: b}]', ['unknown-name b']],
    ['an opaque reference is none', 'workers: [{reads: !env Q}]', []],
    ['merged keys declare', 'x: &x {mail: {}}\nqueues: {<<: *x}\nworkers: [{reads: mail}]', []],
    ['an alias repeats a declaration', 'workers: [&w {name: a}, *w]', ['duplicate-name *w']],
    ['a mistake behind aliases is told once', 'workers: [&w {reads: q}, *w, *w]', ['unknown-name q']],
    ['what is no string is no name', 'workers: [{reads: 1}]', ['wrong-type 1']],
  ])('%s', async (_name, text, expected) => {
    expect(await problems(yaml(text))).toEqual(expected);
  });

  test('say what was meant and where a name is declared', async () => {
    expect(await messages(yaml(`${QUEUES}workers:\n- {name: a, reads: ordres}\n- {name: a, reads: q}`))).toEqual([
      'There is no queue "ordres". Did you mean "orders"?',
      'The worker "a" is already declared on line 3.',
      'There is no queue "q".',
    ]);
  });

  test('have a fix, in JSON too', async () => {
    const json = (name) => `{"queues": {"a \\"b\\"": {}}, "workers": [{"reads": "${name}"}]}`;
    expect(await fixed({ schema, json: json('a \\"c\\"') })).toBe(json('a \\"b\\"'));
    expect(await fixed(yaml('queues: {"1234": {}}\nweights: {123a: 1}'))).toBe(
      'queues: {"1234": {}}\nweights: {"1234": 1}',
    );
  });

  test('follow conditions, and spare a string that another branch accepts', async () => {
    const conditional = {
      properties: {
        names: { items: { 'x-declares': 'n' } },
        parent: { anyOf: [{ const: 'none' }, { 'x-refers-to': 'n' }] },
      },
      if: { required: ['local'] },
      then: { properties: { target: { 'x-refers-to': 'n' } } },
    };
    expect(await problems({ schema: conditional, yaml: 'parent: none\ntarget: a' })).toEqual([]);
    expect(await problems({ schema: conditional, yaml: 'parent: b\ntarget: a\nlocal: 1' })).toEqual([
      'unknown-name b',
      'unknown-name a',
    ]);
  });

  test('see keywords in a file that the schema refers to', async () => {
    const files = { 'https://example.org/flow.json': schema };
    const fixture = { schema: { $ref: 'https://example.org/flow.json' }, files, yaml: 'workers: [{reads: q}]' };
    expect(await problems(fixture)).toEqual(['unknown-name q']);
  });

  test('end soon where aliases repeat a value a million times', async () => {
    const levels = Array.from({ length: 5 }, (_, n) => `- &w${n + 1} {helpers: [${`*w${n}, `.repeat(9)}*w${n}]}`);
    expect(await problems(yaml(`workers:\n- &w0 {probe: x}\n${levels.join('\n')}\n- *w5`))).toEqual(['unknown-name x']);
  });
});

describe('completion', () => {
  test.each([
    ['a value', `${QUEUES}workers:\n- reads: ‸`, ['orders', 'mail']],
    ['a quoted value', `${QUEUES}workers:\n- reads: "m‸"`, ['orders', 'mail']],
    ['the keys that are left', `${QUEUES}weights:\n  mail: 1\n  ‸`, ['orders']],
    ['the items that are left', 'workers:\n- {name: a}\n- {name: b}\n- after: [a, ‸]', ['b']],
    ['the names in scope', 'ports: [o]\nworkers:\n- ports: [a]\n- ports: [b]\n  probe: ‸', ['o', 'b']],
  ])('offers %s', async (_name, text, expected) => {
    expect(await labels(yaml(text))).toEqual(expected);
  });

  test('writes a name as the language needs it', async () => {
    expect(await accepted(yaml('queues: {"yes": {}}\nworkers:\n- reads: y‸'), 'yes')).toContain('reads: "yes"');
    expect(await accepted({ schema, json: '{"queues": {"a": {}}, "workers": [{"reads": ‸}]}' }, 'a')).toContain(
      '"reads": "a"',
    );
  });

  test('offers the keywords in a schema, with help', async () => {
    const head = '{"$schema": "https://json-schema.org/draft/2020-12/schema", ';
    expect(await labels({ json: `${head}"x-‸"}` })).toEqual(
      expect.arrayContaining(['x-declares', 'x-refers-to', 'x-scope']),
    );
    expect(await hoverText({ json: `${head}"x-sc‸ope": []}` })).toContain('visible only there');
  });
});

describe('navigation', () => {
  const text = 'queues:\n  # Paid ones.\n  orders:\n    size: 3\nworkers:\n- reads: or‸ders\n- reads: "orders"';

  test('shows the declaration with its comment above the description', async () => {
    expect(await hoverText(yaml(text))).toMatch(
      /^queue `orders`, declared on line 3\n\n```yaml\n# Paid ones.\norders:\n {2}size: 3\n```\n\nWhere its work/,
    );
    expect(await hoverText(yaml('queues: {a‸: {}}\nweights: {a: 1}'))).toContain('with 1 reference in');
  });

  test('goes to the declaration in the nearest scope', async () => {
    expect(await definitions(yaml(text))).toEqual(['doc.yaml:3:3']);
    expect(await definitions(yaml('ports: [x]\nworkers:\n- {ports: [x], probe: ‸x}'))).toEqual(['doc.yaml:3:12']);
  });

  test('finds the references', async () => {
    const { service, uri, position } = openFixture(yaml(text));
    const lines = (found) => found.map(({ range }) => range.start.line + 1);
    expect(lines(await service.references(uri, position))).toEqual([3, 6, 7]);
    expect(lines(await service.references(uri, position, false))).toEqual([6, 7]);
    expect((await service.highlights(uri, position)).map(({ kind }) => kind)).toEqual([3, 2, 2]);
    expect((await service.prepareRename(uri, position)).placeholder).toBe('orders');
  });
});

describe('rename', () => {
  test('keeps quotes, and adds those that the name needs', async () => {
    expect(await renamed(yaml("queues: {a‸: {}}\nworkers: [{reads: 'a', name: a}]"), "it's, 1")).toBe(
      `queues: {'it''s, 1': {}}\nworkers: [{reads: 'it''s, 1', name: a}]`,
    );
  });

  test('follows text that aliases bring into other scopes', async () => {
    const text = (name) => `workers:\n- {ports: &p [${name}], probe: ${name}}\n- {ports: *p, probe: ${name}}`;
    expect(await renamed(yaml(text('a').replace('probe: a', 'probe: ‸a')), 'b')).toBe(text('b'));
  });

  test.each([
    ['a name that is taken', 'queues: {a‸: {}, b: {}}', /already used/],
    ['one that an inner scope would catch', 'ports: [a‸]\nworkers: [{ports: [b], probe: a}]', /already used/],
    ['one that would hide an outer name', 'ports: [b]\nworkers: [{ports: [a‸], probe: b}]', /already used/],
    ['a name with no declaration', 'workers: [{reads: a‸}]', /not declared/],
    ['a key that is there already', 'queues: {a‸: {}}\nweights: {a: 1, b: 1}', /already a key/],
    ['text that an alias repeats elsewhere', 'workers: [{name: &n a‸, note: *n}]', /would change too/],
    ['a file with a syntax error', 'queues: {a‸: {}}\nworkers: [{reads: a}', /syntax error/],
  ])('refuses %s', async (_name, text, reason) => {
    await expect(renamed(yaml(text), 'b')).rejects.toThrow(reason);
  });
});
