import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { DEFAULT_SEVERITIES } from '../../server/src/base/codes.js';
import { CODE_DESCRIPTIONS } from '../../server/src/cli/report/code-descriptions.js';
import { excerpt } from '../../server/src/cli/report/excerpt.js';
import { project, SCHEMA } from './support.js';

const NAME = 'sub/a,b: 100%\x1b.yaml';
const MESSAGE = 'Use 50% of {0}, see [this](1)\n::warning::\x1b[2J\x9b\u202e';
const HOSTILE = {
  '.git/HEAD': '',
  's.json': { properties: { a: { pattern: '^x', patternErrorMessage: MESSAGE } } },
  [NAME]: 'a: "\x9b2J\u202e"\n',
};

async function report(format) {
  const { folder, schemawise } = project(HOSTILE);
  return schemawise(`check -s ../s.json --format ${format} . gone.yaml`, { cwd: path.join(folder, 'sub') });
}

test.each(['text', 'json', 'github', 'sarif'])(
  'no control character of a name, text or message reaches %s',
  async (format) => {
    const { out, err } = await report(format);
    expect(out).toContain('Use 50%');
    expect((out + err).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(out).not.toMatch(/^::warning/m);
  },
);

test('json keeps the text as it is', async () => {
  expect(JSON.parse((await report('json')).out)).toEqual({
    version: 1,
    findings: [
      {
        ...{ file: NAME.slice(4), line: 1, column: 4, endLine: 1, endColumn: 10 },
        ...{ severity: 'error', code: 'pattern-mismatch', message: expect.stringContaining('Use 50% of {0}') },
      },
    ],
    failures: ['Cannot read gone.yaml: there is no such file.'],
    summary: { files: 1, withoutSchema: 0, ignored: 0, errors: 1, warnings: 0, notices: 0 },
  });
});

test('github escapes properties and messages, with paths from the top of the repository', async () => {
  const [finding, failure] = (await report('github')).out.split('\n');
  expect(finding).toContain(
    '::error file=sub/a%2Cb%3A 100%25\\u001b.yaml,line=1,endLine=1,col=4,endColumn=9,title=Schemawise (pattern-mismatch)::Use 50%25 of',
  );
  expect(failure).toBe('::error title=Schemawise::Cannot read gone.yaml: there is no such file.');
});

test('sarif escapes placeholders, links and paths', async () => {
  const [{ results, tool, invocations }] = JSON.parse((await report('sarif')).out).runs;
  expect(results[0].message.text).toContain('Use 50% of {{0}}, see \\[this\\](1)');
  expect(results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'sub/a%2Cb%3A%20100%25%1B.yaml', uriBaseId: '%SRCROOT%' },
    region: { startLine: 1, startColumn: 4, endLine: 1, endColumn: 10 },
  });
  expect(tool.driver.rules.map(({ id }) => id)).toEqual(['pattern-mismatch']);
  expect(tool.driver.rules[0]).toMatchObject({
    fullDescription: { text: "A string does not match the schema's pattern." },
    help: { text: expect.stringContaining('--severity pattern-mismatch=LEVEL') },
  });
  expect(invocations[0].executionSuccessful).toBe(false);
});

test('sarif has a description of every code', () => {
  expect(Object.keys(CODE_DESCRIPTIONS).sort()).toEqual(Object.keys(DEFAULT_SEVERITIES).sort());
});

test.each([
  [{ tty: true }, '', true],
  [{ tty: false }, '', false],
  [{ tty: true, env: { NO_COLOR: '1' } }, '', false],
  [{ tty: true, env: { TERM: 'dumb' } }, '', false],
  [{ env: { FORCE_COLOR: '1' } }, '', true],
  [{ env: { NO_COLOR: '1' } }, '--color always', true],
  [{ tty: true }, '--color never', false],
])('colour with %j %s: %s', async (options, flags, coloured) => {
  const { out } = await project({ 's.json': SCHEMA, 'a.yaml': 'port: []' }).schemawise(
    `check -s s.json ${flags}`,
    options,
  );
  expect(out.includes('\x1b[31merror:')).toBe(coloured);
});

describe('a frame', () => {
  const frame = (line, start, end, endLine = 0) => {
    const range = { start: { line: 0, character: start }, end: { line: endLine, character: end } };
    const { text, indent, marks } = excerpt(line, range);
    return [text, indent + marks];
  };

  test('lines up under tabs, wide and combining characters', () => {
    expect(frame('\t名e\u0301😀: 値', 8, 9)).toEqual(['    名e\u0301😀: 値', `${' '.repeat(11)}^^`]);
  });

  test('marks an empty range once, and a long one to the end of its line', () => {
    expect(frame('a:', 2, 2)).toEqual(['a:', '  ^']);
    expect(frame('a: [1,', 3, 0, 2)).toEqual(['a: [1,', '   ^^^']);
  });

  test('shows a window on a long line', () => {
    const [text, marks] = frame(`${'x'.repeat(5000)}HERE${'x'.repeat(5000)}`, 5000, 5004);
    expect(text).toMatch(/^…x{40}HEREx{66}…$/);
    expect(marks.indexOf('^^^^')).toBe(text.indexOf('HERE'));
  });
});
