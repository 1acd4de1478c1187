import { describe, expect, test } from 'vitest';
import { project } from './support.js';

const withSettings = (settings, files) => project(files, { settings });

describe('in the file', () => {
  test.each([
    ['a.json', '{"$schema": "./s.json"}', ['s.json']],
    ['d/a.yaml', '$schema: ../s.json#/$defs/a', ['s.json#/$defs/a']],
    ['a.json', '{"$schema": "my%20schemas/s.json"}', ['my%20schemas/s.json']],
    ['a.yaml', '# yaml-language-server: $schema=s.json\na: 1', ['s.json']],
    ['a.yaml', '# yaml-language-server: $schema: s.json\na: 1', ['s.json']],
    ['a.yaml', '# Notes\r\n# $schema: https://x.test/s\r\n---\r\na: 1', ['https://x.test/s']],
    ['a.yaml', '---\n# $schema: s.json\n# $schema: t.json\n$schema: u.json', ['s.json']],
    ['a.yaml', '# $schema: s.json\na: 1\n---\nb: 1\n---\n# $schema: t.json\nc: 1', ['s.json', 't.json']],
    ['a.yaml', 'a: 1\n# $schema: t.json\n---\nb: 1', ['t.json']],
    ['a.yaml', '# $schema: s.json\n', ['s.json']],
    ['a.jsonc', '// $schema: s.json\n{}', ['s.json']],
    ['a.yaml', 'a: 1\n# $schema: s.json\nb: 1', []],
    ['a.yaml', '#$schema: s.json\na: 1', []],
  ])('%s: %j', async (name, text, expected) => {
    expect(await project().uris(name, text)).toEqual(expected);
  });
});

describe("the peers' settings", () => {
  test.each([
    ['a.yaml', 'x/y/a.yaml', true],
    ['/a.yaml', 'x/a.yaml', true],
    ['a.yaml', 'data.yaml', false],
    ['*.yaml', '.hidden/.a.yaml', true],
    ['x/*.yaml', 'x/y/a.yaml', false],
    ['x/**/*.{yml,yaml}', 'x/y/a.yaml', true],
    ['./x/*.yaml', 'x/a.yaml', true],
    ['./x/*.yaml', 'y/x/a.yaml', false],
    ['my dir/*.yaml', 'my%20dir/a.yaml', true],
    ['my%20dir/*.yaml', 'my%20dir/a.yaml', true],
    ['*.yaml', 'C%23/%5Bid%5D/100%25/%C3%A9.YAML', true],
    ['x/!(config).yaml', 'x/config.yaml', false],
    ['file:///project/a.yaml', 'a.yaml', true],
    ['file:///project/*.yaml', 'a.yaml', true],
    [['!old/*', '*.yaml'], 'old/a.yaml', false],
  ])('yaml.schemas %j on %s', async (patterns, name, matches) => {
    const { uris } = withSettings({ yaml: { schemas: { 's.json': patterns } } });
    expect(await uris(name)).toEqual(matches ? ['s.json'] : []);
  });

  test('in json.schemas the last matching pattern decides', async () => {
    const fileMatch = ['*.json', '!old/*.json', 'old/keep.json'];
    const { uris } = withSettings({ json: { schemas: [{ fileMatch, url: './s.json' }] } });
    expect([await uris('a.json'), await uris('old/a.json'), await uris('old/keep.json')]).toEqual([
      ['s.json'],
      [],
      ['s.json'],
    ]);
  });
});
