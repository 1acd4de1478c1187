import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { findings, openFixture } from '../../support/fixture.js';
import { CRD_CATALOG } from '../definitions.js';
import { CEL_CASES, SELF, SELF_SCHEMA } from './cel-cases.js';
import { crdWith, resourceWith } from './custom-resources.js';

const HEAD = 'apiVersion: example.com/v1\nkind: Oven\nmetadata:\n  name: north\n';
const CATALOG_URL = `${CRD_CATALOG}/example.com/oven_v1.json`;

const string = { type: 'string' };
const integer = { type: 'integer' };
const object = (properties, more) => ({ type: 'object', properties, ...more });
const rules = (...all) => ({
  'x-kubernetes-validations': all.map((rule) => (typeof rule === 'string' ? { rule } : rule)),
});

const check = (spec, text, more) => findings({ yaml: HEAD + text, files: { 'crd.json': crdWith(spec, more) } });
const brief = (found) => found.map(([code, text]) => `${code} ${text}`);

function cases(rows) {
  test.each(rows)('%s', async (_title, spec, text, expected, more) => {
    expect(brief(await check(spec, text, more))).toEqual(expected);
  });
}

test('a CRD with a syntax error judges no resource, unless the error is in another document', async () => {
  const crd = stringify(crdWith(object({ fuel: string, racks: integer })));
  const found = async (text) =>
    brief(await findings({ yaml: `${HEAD}spec: {racks: 1, door: 2}`, files: { 'crd.yaml': text } }));
  expect(await found(crd.replace(/racks:\n/, 'racks\n'))).toEqual([]);
  expect(await found(`${crd}---\na: [`)).toEqual(['unknown-key door']);
});

test('another text of a file, such as a fix tries, leaves the CRD of the open one in force', async () => {
  const textWith = (key) => `${stringify(crdWith(object({ [key]: integer })))}---\n${HEAD}spec: {racks: 1}\n`;
  const { service, uri } = openFixture({ yaml: textWith('racks') });
  const codes = (diagnostics) => diagnostics.map(({ code }) => code);
  expect(codes(await service.diagnostics(uri))).toEqual([]);
  expect((await service.fix(uri, textWith('rack'), { unsafe: true })).text).toContain('spec: {rack: 1}');
  expect(codes(await service.diagnostics(uri))).toEqual([]);
});

describe('before validation', () => {
  const modes = object(
    { mode: { ...string, default: 'Disk' }, target: string },
    { oneOf: [{ properties: { mode: { enum: ['Disk'] } } }, { properties: { mode: { not: { enum: ['Disk'] } } } }] },
  );
  const status = { properties: { status: object({ phase: { ...string, enum: ['Ready'] } }, { required: ['phase'] }) } };
  const subresource = { root: status, version: { subresources: { status: {} } } };
  cases([
    ['a null is dropped', object({ a: integer }), 'spec:\n  a:', []],
    ['so is an empty spec', object({ a: integer }, { required: ['a'] }), 'spec:', []],
    [
      'a null in a map does not count',
      { type: 'object', minProperties: 1, additionalProperties: integer },
      'spec: {a: null}',
      ['wrong-length spec'],
    ],
    ['a null in a list stays', { type: 'array', items: integer }, 'spec: [null]', ['wrong-type null']],
    [
      'a required null is one problem',
      object({ a: integer }, { required: ['a'] }),
      'spec: {a: null}',
      ['wrong-type null'],
    ],
    [
      'an allowed null meets no anyOf',
      { nullable: true, 'x-kubernetes-int-or-string': true, anyOf: [integer, string] },
      'spec: null',
      [],
    ],
    ['a default meets required', object({ a: { ...integer, default: 1 } }, { required: ['a'] }), 'spec: {}', []],
    ['a default replaces a null', { type: 'array', items: { ...integer, default: 1 } }, 'spec: [null]', []],
    ['a default picks a branch', modes, 'spec: {target: a}', []],
    [
      'a default gets defaults',
      { ...object({ a: { ...integer, default: 1 } }, rules('self.a == 2')), default: {} },
      '',
      ['validation-rule apiVersion'],
    ],
    ['1.0 is an integer', integer, 'spec: 1.0', []],
    ['a status with a subresource is dropped', integer, 'status: {phase: 3}', [], subresource],
    ['but not before its keys are checked', integer, 'status: {colour: red}', ['unknown-key colour'], subresource],
    ['any other status is checked', integer, 'status: {}', ['missing-key status'], { root: status }],
  ]);
});

describe('unknown keys', () => {
  const embedded = object({ data: string }, { 'x-kubernetes-embedded-resource': true });
  const openList = { type: 'array', 'x-kubernetes-preserve-unknown-fields': true, items: object({ a: string }) };
  cases([
    ['in an object with no properties', { type: 'object' }, 'spec: {a: 1}', ['unknown-key a']],
    ['in the items of a list that preserves them', openList, 'spec: [{other: 1}]', []],
    [
      'not those of an embedded resource',
      embedded,
      'spec: {apiVersion: v1, kind: Pod, metadata: {labels: {a: b}}}',
      [],
    ],
    ['in its metadata', embedded, 'spec: {apiVersion: v1, kind: Pod, metadata: {lables: {}}}', ['unknown-key lables']],
    ['which needs its type', embedded, 'spec: {kind: Pod}', ['missing-key spec']],
  ]);
});

describe('strings', () => {
  test.each([
    [{ format: 'duration' }, ['1h30m', '2 days', '0'], ['P', '90', 'soon']],
    [{ format: 'uri' }, ['/path', 'https://a/b c', 'urn:x'], ['example.com', 'https://a b', '/%zz']],
    [{ format: 'byte' }, ['aGk='], ['aGk', '']],
    [{ format: 'cidr' }, ['010.0.0.1/8', '::/0'], ['10.0.0.0', '10.0.0.0/33']],
    [{ format: 'date-time' }, ['2024-02-29t00:00:00z'], ['2023-02-29T00:00:00Z', '2024-01-01T00:00:00']],
    [{ format: 'hostname' }, ['a-b', 'my-db.example.com'], ['my-db', 'example.c0m']],
    [{ format: 'email' }, ['a@b', 'Ann <a@b>'], ['a', 'Ann <a@b']],
    [{ format: 'uuid' }, ['123E4567e89b12d3a456426614174000'], ['123']],
    [{ format: 'mac' }, ['00:00:5e:00:53:01', '0000.5e00.5301'], ['00:00-5e:00:53:01']],
    [{ format: 'isbn' }, ['0-321-75104-3', '978-0321751041'], ['0-321-75104-4']],
    [{ format: 'json-pointer' }, ['ignored'], []],
    [{ pattern: '^[[:alnum:]]+$' }, ['a1'], ['a]']],
    [{ pattern: String.raw`^(?i:tcp)\pL\z` }, ['TCPé'], ['tcp1']],
    [{ pattern: String.raw`^\S.$` }, ['\u00a0\r'], ['a\n']],
    [{ pattern: '^(a+)+$' }, ['a'.repeat(60)], [`${'a'.repeat(60)}!`]],
  ])('%j', async (keywords, right, wrong) => {
    const found = await check(
      { type: 'array', items: { ...string, ...keywords } },
      `spec: ${JSON.stringify([...right, ...wrong])}`,
    );
    const code = keywords.format ? 'invalid-format' : 'pattern-mismatch';
    expect(brief(found)).toEqual(wrong.map((text) => `${code} ${JSON.stringify(text)}`));
  });
});

describe('list types', () => {
  const ports = {
    type: 'array',
    'x-kubernetes-list-type': 'map',
    'x-kubernetes-list-map-keys': ['port', 'protocol'],
    items: object({ port: integer, protocol: { ...string, default: 'TCP' } }, { required: ['port'] }),
  };
  cases([
    [
      'a set',
      { type: 'array', 'x-kubernetes-list-type': 'set', items: string },
      'spec: [a, b, "a"]',
      ['duplicate-item "a"'],
    ],
    ['keys that differ', ports, 'spec: [{port: 53}, {port: 53, protocol: UDP}]', []],
    ['missing keys are not also repeats', ports, 'spec: [{}, {}]', ['missing-key {}', 'missing-key {}']],
  ]);

  test('defaults count as keys', async () => {
    expect(await check(ports, 'spec: [{port: 53}, {port: 53, protocol: TCP}]')).toEqual([
      ['duplicate-item', '53', 'Item 1 of this list already has "port": 53 and "protocol": "TCP".'],
    ]);
  });
});

describe('validation rules', () => {
  const range = (rule) => object({ low: integer, 'a.b': object({ high: integer }) }, rules(rule));

  test.each([
    [{ message: 'too low' }, ['spec', 'too low']],
    [{}, ['spec', 'This breaks a rule of the CRD: self.low > 5']],
    [{ message: 'too low', messageExpression: "'%d is too low'.format([self.low])" }, ['spec', '1 is too low']],
    [{ message: 'too low', messageExpression: 'string(1 / (self.low - 1))' }, ['spec', 'too low']],
    [{ message: 'too low', fieldPath: '.low' }, ['low', 'too low']],
    [{ message: 'too low', fieldPath: "['a.b'].high" }, ['a.b', 'too low']],
  ])('are worded and placed by %j', async (more, expected) => {
    const found = await check(range({ rule: 'self.low > 5', ...more }), 'spec: {low: 1, a.b: {}}');
    expect(found).toEqual([['validation-rule', ...expected]]);
  });

  test('say why one could not run', async () => {
    expect(await check(range({ rule: 'self.low > 5', message: 'too low' }), 'spec: {}')).toEqual([
      ['validation-rule', 'spec', 'A rule of the CRD fails because there is no key "low": too low'],
    ]);
  });

  const endless = 'lists.range(999).all(a, lists.range(999).all(b, lists.range(999).all(c, true))) && false';
  cases([
    ['on a scalar', { ...integer, ...rules('self % 2 == 0') }, 'spec: 3', ['validation-rule 3']],
    [
      'on the root, with its name',
      integer,
      'spec: 1',
      ['validation-rule apiVersion'],
      { root: rules("self.metadata.name == 'cluster'") },
    ],
    ['on oldSelf are skipped', range('self.low == oldSelf.low && false'), 'spec: {low: 1}', []],
    [
      'on an optional oldSelf are not',
      range({ rule: 'oldSelf.hasValue()', optionalOldSelf: true }),
      'spec: {}',
      ['validation-rule spec'],
    ],
    ['with an unknown function are silent', range('self.low.isPrime()'), 'spec: {low: 4}', []],
    [
      'unless the rest decides',
      range('self.low.isPrime() && self.low > 5'),
      'spec: {low: 4}',
      ['validation-rule spec'],
    ],
    ['that do not parse are silent', range('self.low >'), 'spec: {low: 4}', []],
    ['past the cost limit are silent', range(endless), 'spec: {}', []],
    ['do not repeat a wrong type', range('self.low > 5'), 'spec: {low: a}', ['wrong-type a']],
    ['do not repeat a missing key', { ...range('self.low > 5'), required: ['low'] }, 'spec: {}', ['missing-key spec']],
    ['do not repeat a misspelt key', range('has(self.low)'), 'spec: {loww: 9}', ['unknown-key loww']],
    ['do not judge a placeholder', { ...string, ...rules('isURL(self)') }, 'spec: $(ADDRESS)', []],
  ]);
});

test("CEL gives the API server's results", async () => {
  // Silence may also mean that a rule is undecided, so each true one is run negated.
  const all = CEL_CASES.map(([rule, result], index) => ({
    rule: result === true ? `!(${rule}\n)` : rule,
    message: `<${index}>`,
  }));
  const files = { 'crd.json': crdWith({ ...SELF_SCHEMA, ...rules(...all) }) };
  const messages = (await findings({ json: JSON.stringify(resourceWith(SELF)), files })).map(
    ([, , message]) => message,
  );
  const results = CEL_CASES.map(([rule, expected], index) => {
    const message = messages.find((each) => each.endsWith(`<${index}>`));
    return [rule, message && (message.startsWith('<') ? expected === true : 'error')];
  });
  expect(results).toEqual(CEL_CASES);
});

describe("the catalog's schemas", () => {
  const closed = (properties, more) => object(properties, { additionalProperties: false, ...more });
  const schema = object({
    metadata: closed({ name: string }),
    spec: closed(
      {
        fuel: string,
        door: { enum: ['glass'] },
        racks: integer,
        extra: closed({ a: string }, { 'x-kubernetes-preserve-unknown-fields': true }),
      },
      {
        oneOf: [{ properties: { fuel: {} }, required: ['fuel'], additionalProperties: false }],
        ...rules("self.fuel != 'coal'"),
      },
    ),
  });

  test.each([
    ['are open where the CRD is', '  labels: {a: b}\nspec: {fuel: gas, racks: 2, extra: {b: 1}}', []],
    ['are closed at the root', 'sepc: {}', ['unknown-key sepc']],
    ['are closed in metadata', '  lables: {}', ['unknown-key lables']],
    ['stay closed elsewhere', 'spec: {fuel: gas, rakcs: 2}', ['unknown-key rakcs']],
    [
      'may lack a newer key or value',
      'spec: {fuel: gas, steam: 1, door: iron}',
      ['possible-violation steam', 'possible-violation iron'],
    ],
    ['but know a misspelt value', 'spec: {fuel: gas, door: glsas}', ['invalid-value glsas']],
    ['have their rules', 'spec: {fuel: coal}', ['validation-rule spec']],
  ])('%s', async (_title, text, expected) => {
    expect(brief(await findings({ yaml: HEAD + text, files: { [CATALOG_URL]: schema } }))).toEqual(expected);
  });
});
