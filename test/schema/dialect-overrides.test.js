import { describe, expect, it } from 'vitest';
import { violations } from '../../server/src/features/diagnostics/violations.js';
import { Run } from '../../server/src/schema/evaluate/run.js';
import { SchemaRegistry } from '../../server/src/schema/references/registry.js';
import { parse } from '../../server/src/syntax/parse.js';
import { rootPlace } from '../../server/src/syntax/place.js';

const URI = 'file:///schema.json';

/** Each problem as its code, its underlined text, its message and the values that it offers. */
async function check(schema, overrides, text, registry = registryOf(schema)) {
  const root = await registry.load(URI, { checkFormats: true, closeObjects: false, overrides });
  const source = parse(text, { format: 'yaml', yamlVersion: '1.2' });
  const run = new Run({ fileUri: 'file:///a.yaml', matchWithin: (regex, input) => regex.test(input) });
  return violations({ source }, root, rootPlace(source.documents[0]), run).map((problem) => [
    problem.code,
    text.slice(problem.start, problem.end),
    problem.message,
    ...(problem.remedies ?? []).flatMap((remedy) => remedy.value ?? []),
  ]);
}

const registryOf = (schema) => new SchemaRegistry({ read: async () => ({ text: JSON.stringify(schema) }) });

describe('a vendor keyword', () => {
  const even = (_value, _schema, kind) =>
    kind === 'array'
      ? (node, context) =>
          node.children.forEach(({ value }, index) => {
            if (value === 'later') context.unsure();
            else if (value % 2)
              context.fail({
                path: [index],
                code: 'invalid-value',
                message: `${value} is odd.`,
                replacement: value + 1,
              });
          })
      : undefined;
  const overrides = { keywords: { 'x-even': even } };

  it('fails at a child with its own words and a replacement', async () => {
    expect(await check({ properties: { a: { 'x-even': true } } }, overrides, 'a: [1, 2, 3]')).toEqual([
      ['invalid-value', '1', '1 is odd.', 2],
      ['invalid-value', '3', '3 is odd.', 4],
    ]);
  });

  it('decides `not`, unless it is unsure', async () => {
    const schema = { not: { 'x-even': true } };
    expect(await check(schema, overrides, '[1]')).toEqual([]);
    expect(await check(schema, overrides, '[later]')).toEqual([]);
    expect(await check(schema, overrides, '[2]')).toMatchObject([['not-allowed', '[', expect.any(String)]]);
  });

  it('reports each failure of one node, on the last step that exists', async () => {
    const twice = () => (_node, context) => {
      for (const message of ['One.', 'Two.'])
        context.fail({ path: ['a', 'b'], onKey: true, code: 'not-allowed', message });
    };
    expect(await check({ twice: true }, { keywords: { twice } }, 'a: {c: 1}')).toEqual([
      ['not-allowed', 'a', 'One.'],
      ['not-allowed', 'a', 'Two.'],
    ]);
  });

  it('does not reach documents without the overrides', async () => {
    const registry = registryOf({ 'x-even': true });
    expect(await check(undefined, overrides, '[1]', registry)).toHaveLength(1);
    expect(await check(undefined, undefined, '[1]', registry)).toEqual([]);
  });
});

describe('a dialect', () => {
  it('has formats of its own', async () => {
    const formats = new Map([
      ['duration', { description: 'a duration such as 5m', test: (text) => /^\d+m$/.test(text) }],
    ]);
    expect(await check({ items: { format: 'duration' } }, { formats }, '[5m, P1D]')).toEqual([
      ['invalid-format', 'P1D', 'Expected a duration such as 5m, but found "P1D".'],
    ]);
  });

  it('has a pattern compiler of its own', async () => {
    const compilePattern = (source) => ({ test: (text) => text.startsWith(source) });
    const problems = await check({ items: { pattern: 'a.' } }, { compilePattern }, '[a.b, axb]');
    expect(problems.map(([code, text]) => [code, text])).toEqual([['pattern-mismatch', 'axb']]);
  });

  it('coerces values', async () => {
    const coerce = () => (node) => (typeof node.value === 'number' ? { ...node, value: String(node.value) } : node);
    const problems = await check({ items: { type: 'string', maxLength: 2 } }, { coerce }, '[12, 123]');
    expect(problems.map(([code, text]) => [code, text])).toEqual([['wrong-length', '123']]);
  });

  it('ignores letter case', async () => {
    const schema = { prefixItems: [{ enum: ['On'], lax: true }, { pattern: '^on$', lax: true }, { const: 'On' }] };
    const problems = await check(schema, { ignoresCase: ({ lax }) => lax === true }, '[oN, ON, "on"]');
    expect(problems.map(([code, text]) => [code, text])).toEqual([['invalid-value', '"on"']]);
  });

  it('knows keys by their aliases', async () => {
    const schema = { properties: { name: { type: 'string' } }, required: ['name'], additionalProperties: false };
    const overrides = { keyAliases: () => (key) => (key === 'title' ? 'name' : undefined) };
    expect(await check(schema, overrides, 'title: a')).toEqual([]);
    expect(await check(schema, overrides, 'title: []')).toEqual([
      ['wrong-type', '[]', 'Expected a string for "title", but found a list.'],
    ]);
  });
});
