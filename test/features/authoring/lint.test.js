import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { fixed } from '../fixes/support.js';
import { findings, openFixture } from '../../support/fixture.js';

const DRAFTS = {
  4: 'http://json-schema.org/draft-04/schema#',
  6: 'http://json-schema.org/draft-06/schema#',
  7: 'http://json-schema.org/draft-07/schema#',
  2019: 'https://json-schema.org/draft/2019-09/schema',
  2020: 'https://json-schema.org/draft/2020-12/schema',
};

const schemaIn = (draft, body) => ({ $schema: DRAFTS[draft], ...parse(`{${body}}`) });
const spellings = (value) => [{ json: JSON.stringify(value, null, 2) }, { yaml: stringify(value) }];

/** Draft, schema, code, underlined text, and the schema after the first fix. */
// prettier-ignore
const MISTAKES = [
  [7, 'items: [{}], additonalItems: false', 'misspelt-keyword', 'additonalItems', 'items: [{}], additionalItems: false'],
  [2020, 'properties: {a: {miniLength: 1}}', 'misspelt-keyword', 'miniLength', 'properties: {a: {minLength: 1}}'],
  [4, 'miniItems: 1', 'misspelt-keyword', 'miniItems', 'minItems: 1'],
  [7, 'not: {ref: "#"}', 'misspelt-keyword', 'ref', 'not: {$ref: "#"}'],
  [7, 'anyof: [{}]', 'misspelt-keyword', 'anyof', 'anyOf: [{}]'],
  [7, 'markdownDescripton: x', 'misspelt-keyword', 'markdownDescripton', 'markdownDescription: x'],

  [7, 'properties: {meanings: {}}, required: [meaning]', 'misspelt-required', 'meaning', 'properties: {meanings: {}}, required: [meanings]'],
  [7, 'properties: {name: {}}, oneOf: [{required: [nmae]}]', 'misspelt-required', 'nmae', 'properties: {name: {}}, oneOf: [{required: [name]}]'],
  [2020, '$ref: "#/$defs/a", required: [Name], $defs: {a: {properties: {name: {}}}}', 'misspelt-required', 'Name', '$ref: "#/$defs/a", required: [name], $defs: {a: {properties: {name: {}}}}'],

  [2020, 'not: {$ref: "#/$defs/adress"}, $defs: {address: {}}', 'broken-reference', '#/$defs/adress', 'not: {$ref: "#/$defs/address"}, $defs: {address: {}}'],
  [2020, 'not: {$ref: "#/definitions/a"}, $defs: {a: {}}', 'broken-reference', '#/definitions/a', 'not: {$ref: "#/$defs/a"}, $defs: {a: {}}'],
  [7, 'not: {$ref: "#definitions/a"}, definitions: {a: {}}', 'broken-reference', '#definitions/a', 'not: {$ref: "#/definitions/a"}, definitions: {a: {}}'],
  [7, 'not: {$ref: definitions/a}, definitions: {a: {}}', 'broken-reference', 'definitions/a', 'not: {$ref: "#/definitions/a"}, definitions: {a: {}}'],
  [2020, 'not: {$ref: "#nod"}, items: {$anchor: node}', 'broken-reference', '#nod', 'not: {$ref: "#node"}, items: {$anchor: node}'],
  [2020, 'not: {$ref: "#/$defs/a"}', 'broken-reference', '#/$defs/a', 'not: {$ref: "#/$defs/a"}, $defs: {a: {}}'],

  [7, 'items: {$ref: "#", minLength: 1}', 'ignored-keyword', 'minLength', 'items: {allOf: [{$ref: "#"}], minLength: 1}'],
  [4, 'items: {$ref: "#", allOf: [{minLength: 1}]}', 'ignored-keyword', 'allOf', 'items: {allOf: [{minLength: 1}, {$ref: "#"}]}'],

  [2020, 'items: [{}], additionalItems: false', 'wrong-draft', 'items', 'prefixItems: [{}], items: false'],
  [7, 'minimum: 1, exclusiveMinimum: true', 'wrong-draft', 'exclusiveMinimum', 'exclusiveMinimum: 1'],
  [2020, 'maximum: 1, exclusiveMaximum: false', 'wrong-draft', 'exclusiveMaximum', 'maximum: 1'],
  [4, 'exclusiveMinimum: 1, minimum: 0', 'wrong-draft', 'exclusiveMinimum', 'exclusiveMinimum: true, minimum: 1'],
  [4, 'const: a', 'wrong-draft', 'const', 'enum: [a]'],
  [7, 'id: "https://example.com/a"', 'wrong-draft', 'id', '$id: "https://example.com/a"'],
  [7, 'prefixItems: [{}]', 'wrong-draft', 'prefixItems', 'items: [{}]'],
  [7, 'unevaluatedProperties: false', 'wrong-draft', 'unevaluatedProperties', `$schema: "${DRAFTS[2019]}", unevaluatedProperties: false`],
  [6, 'if: {}, then: {}', 'wrong-draft', 'if', `$schema: "${DRAFTS[7]}", if: {}, then: {}`],
  [2020, 'dependencies: {a: [b]}', 'wrong-draft', 'dependencies', 'dependentRequired: {a: [b]}'],
  [2019, 'dependencies: {a: [b], c: {}}', 'wrong-draft', 'dependencies', 'dependentSchemas: {a: {required: [b]}, c: {}}'],
  [2020, 'items: {$id: "#a"}', 'wrong-draft', '$id', 'items: {$anchor: a}'],
  [7, 'properties: {a: {required: true}}', 'wrong-draft', 'required', 'properties: {a: {}}, required: [a]'],

  [7, String.raw`pattern: '^a\-[\w-.\_]{$'`, 'invalid-pattern', undefined, String.raw`pattern: '^a-[\w\-._]\{$'`],
  [7, 'patternProperties: {"(?P<a>x)": {}}', 'invalid-pattern', '(?P<a>x)', 'patternProperties: {"(?<a>x)": {}}'],

  [7, 'minimum: 5, maximum: 1', 'contradictory-limits', '5', 'minimum: 1, maximum: 5'],
  [7, 'exclusiveMinimum: 1, maximum: 1', 'contradictory-limits', '1', 'maximum: 1'],
  [7, 'minItems: 3, maxItems: 2', 'contradictory-limits', '3', 'minItems: 2, maxItems: 3'],
  [7, 'required: [a, b], maxProperties: 1', 'contradictory-limits', '1', 'required: [a, b], maxProperties: 2'],

  [7, 'type: integer, default: "8"', 'invalid-example', '8', 'type: integer, default: 8'],
  [7, 'enum: [debug, info], examples: [info, debgu]', 'invalid-example', 'debgu', 'enum: [debug, info], examples: [info, debug]'],
  [7, 'type: string, format: date, default: soon', 'invalid-example', 'soon', 'type: string, format: date'],
  [7, 'type: object, items: {$ref: "#", default: 5}', 'invalid-example', '5', 'type: object, items: {$ref: "#"}'],
];

test.each(MISTAKES)('draft %s: %s', async (draft, body, code, underlined, mended) => {
  for (const fixture of spellings(schemaIn(draft, body))) {
    const found = await findings(fixture);
    expect(found.map(([each]) => each)).toEqual([code]);
    if (underlined) expect(found[0][1].replaceAll('"', '')).toBe(underlined);
    const text = await fixed(fixture);
    expect(parse(text)).toEqual(schemaIn(draft, mended));
    expect(await findings({ [Object.keys(fixture)[0]]: text })).toEqual([]);
  }
});

test.each([
  [7, 'x-typ: string, example: 1, nullable: true, tsType: a, enumNames: [a], _comment: a, item: 5, types: {a: 1}'],
  [7, 'properties: {miniLength: {}, id: {}, $ref: {}}, default: {miniLength: 1}, enum: [{miniLength: 1}]'],
  [7, 'properties: {name: {}}, required: [name, names, other]'],
  [7, 'properties: {names: {}}, required: [name], allOf: [{properties: {name: {}}}]'],
  [2020, 'properties: {names: {}}, required: [name], $ref: "https://example.com/base"'],
  [7, 'type: array, items: {$ref: "#", type: array, description: a, default: []}'],
  [7, 'not: {$ref: "#", type: object, items: {minLength: 1}}'],
  [2020, 'items: {$ref: "#", minLength: 1}'],
  [7, '$defs: {"a/b c": {}}, deprecated: true, items: {$ref: "#/$defs/a~1b%20c"}'],
  [2020, '$id: "https://example.com/a", $ref: "b#/$defs/c", $defs: {b: {$id: b, $defs: {c: {}}}}'],
  [4, 'definitions: {a: {id: "#a"}}, items: {$ref: "#a"}, examples: [2], minimum: 1, exclusiveMinimum: true'],
  [7, String.raw`pattern: '^\p{L}[a\-z]$', minLength: 1, maxLength: 1`],
  [7, 'items: {$ref: "https://example.com/remote#/nothing", default: 1}'],
  [7, '__proto__: {type: 5}, constructor: 1, properties: {__proto__: {}}, required: [toString]'],
])('draft %s has nothing against %s', async (draft, body) => {
  const { service, uri, host } = openFixture({ yaml: `{$schema: "${DRAFTS[draft]}", ${body}}` });
  expect(await service.diagnostics(uri)).toEqual([]);
  expect(host.downloads).toEqual([]);
});

const yaml = (body, draft = 2020) => `$schema: ${DRAFTS[draft]}\n${body}`;
const messages = async (fixture) => (await findings(fixture)).map(([, , message]) => message);

describe('references', () => {
  const files = { 'common.json': { $defs: { port: { type: 'integer' } } } };

  test('into a neighbour', async () => {
    expect(await messages({ yaml: yaml('$ref: common.json#/$defs/prot'), files })).toEqual([
      'Broken reference: common.json has nothing at "#/$defs/prot". Did you mean "common.json#/$defs/port"?',
    ]);
    expect(await messages({ yaml: yaml('$ref: comon.json'), files })).toEqual([
      'Broken reference: there is no file /project/comon.json.',
    ]);
  });

  test('a neighbour stands in for the address beside the $id, and judges defaults', async () => {
    const body = '$id: https://example.com/a.json\n$ref: common.json#/$defs/port\ndefault: x';
    expect((await findings({ yaml: yaml(body), files })).map(([code]) => code)).toEqual(['invalid-example']);
  });

  test('that go nowhere useful', async () => {
    expect(await messages({ yaml: yaml('title: a\nnot: {$ref: "#/title"}\nitems: {$ref: "#/items"}') })).toEqual([
      'Broken reference: what it points to is not a schema.',
      'Broken reference: it leads back to itself.',
    ]);
  });
});

test('a pattern with no sure repair has only its message', async () => {
  expect(await messages({ yaml: yaml('pattern: "(a"') })).toEqual([
    "This is not a valid regular expression in JSON Schema's dialect, ECMAScript: unterminated group.",
  ]);
});

test('a schema that names no draft is not blamed for the keywords of any', async () => {
  expect(await findings({ name: 'a.schema.json', text: '{"items": {"$ref": "#", "minItems": 1}, "id": "a"}' })).toEqual(
    [],
  );
});

test('but a form of another draft is, with the reason', async () => {
  expect(await messages({ name: 'a.schema.json', text: '{"items": [{}]}' })).toEqual([
    expect.stringMatching(
      /"prefixItems"\. This schema names no draft in "\$schema", so it is read as draft 2020-12\.$/,
    ),
  ]);
});

test('a misspelt limit is found with its number in quotes', async () => {
  expect((await findings({ yaml: yaml('minLenght: "3"') })).map(([code]) => code)).toEqual(['misspelt-keyword']);
});

test('a mistake that aliases and merges repeat is shown once', async () => {
  const body = 'properties:\n  a: &a {miniLength: 1}\n  b: *a\n  c: {<<: *a, title: c}';
  expect((await findings({ yaml: yaml(body) })).map(([code]) => code)).toEqual(['misspelt-keyword']);
});

test('an edit to a definition re-checks what refers to it', async () => {
  const text = yaml('items: {$ref: "#/$defs/a", default: 1}\n$defs:\n  a:\n    type: number\n');
  const { service, uri } = openFixture({ yaml: text });
  const codesAfter = async (from, to) => {
    service.change(uri, [{ text: text.replace(from, to) }]);
    return (await service.diagnostics(uri)).map(({ code }) => code);
  };
  expect(await codesAfter('', '')).toEqual([]);
  expect(await codesAfter('number', 'string')).toEqual(['invalid-example']);
  expect(await codesAfter('', '')).toEqual([]);
  expect(await codesAfter('  a:', '  b:')).toEqual(['broken-reference']);
});

test('after any edits, the findings are those of a fresh look', async () => {
  const lines = [
    ['    type: string', '    type: integer', '    $ref: "#/$defs/d0"', '    $ref: "#/$defs/d1"', '    $ref: "#top"'],
    ['    default: 1', '    default: a', '    required: [nmae]', '    $anchor: top', '    title: [unclosed'],
    ['    properties: {name: {}}', '    properties: {nmae: {$ref: "#/$defs/d2", default: 1}}', '    miniItems: 1'],
  ];
  const slots = [0, 1, 2].flatMap((index) => [[`  d${index}:`, `  e${index}:`], ...lines]);
  const start = yaml(`$defs:\n${slots.map(([first]) => first).join('\n')}\n`);
  const holds = async (edits) => {
    const { service, uri } = openFixture({ yaml: start });
    const current = start.split('\n');
    for (const [slot, choice] of edits) {
      const [line, text] = [slot + 2, slots[slot][choice % slots[slot].length]];
      const range = { start: { line, character: 0 }, end: { line, character: current[line].length } };
      current[line] = text;
      service.change(uri, [{ range, text }]);
      const fresh = await service.check(uri, current.join('\n'));
      expect(await service.diagnostics(uri, { ruleLocations: false }), current.join('\n')).toEqual(fresh.diagnostics);
    }
  };
  const edits = fc.array(fc.tuple(fc.nat(slots.length - 1), fc.nat(29)), { minLength: 15, maxLength: 15 });
  await fc.assert(fc.asyncProperty(fc.noBias(edits), holds), { seed: 5, numRuns: 10 });
}, 60_000);

test('an alias bomb of subschemas costs only its text', async () => {
  const level = (n) =>
    `  l${n}: &l${n} {allOf: [${Array(9)
      .fill(`*l${n - 1}`)
      .join(', ')}]}`;
  const levels = Array.from({ length: 9 }, (_, n) => level(n + 1));
  const body = ['$defs:', '  l0: &l0 {minItems: 2, maxItems: 1, $anchor: a, required: [a]}', ...levels].join('\n');
  const codes = (await findings({ yaml: yaml(body) })).map(([code]) => code);
  expect(codes).toEqual(['contradictory-limits', 'limit']);
});
