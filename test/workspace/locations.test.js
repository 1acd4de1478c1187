import fc from 'fast-check';
import picomatch from 'picomatch';
import { expect, test } from 'vitest';
import { GlobIndex, GlobList, ownGlob, peerGlob } from '../../server/src/workspace/globs.js';
import { parentOf, pathWithin, resolveLocation, resolveReference } from '../../server/src/workspace/locations.js';

const WINDOWS = 'file:///c%3A/My%20Work/app/a.yaml';

test.each([
  ['s.json', WINDOWS, 'file:///c%3A/My%20Work/app/s.json'],
  ['..\\schemas\\s.json#/a', WINDOWS, 'file:///c%3A/My%20Work/schemas/s.json#/a'],
  ['D:\\Schemas\\C# 100%\\s.json', WINDOWS, 'file:///d%3A/Schemas/C%23%20100%25/s.json'],
  ['d:/Schemas/s.json#a', undefined, 'file:///d%3A/Schemas/s.json#a'],
  ['\\\\server\\share\\s.json', WINDOWS, 'file://server/share/s.json'],
  ['s.json', 'file://server/share/a.yaml', 'file://server/share/s.json'],
  ['/schemas/s.json', WINDOWS, 'file:///c%3A/schemas/s.json'],
  ['file:///C:/My Work/s.json', undefined, 'file:///c%3A/My%20Work/s.json'],
  ['[id]/é?.json', 'file:///a%23b/a.json', 'file:///a%23b/%5Bid%5D/%C3%A9%3F.json'],
  ['#1/s.json', 'file:///a/a.json', 'file:///a/%231/s.json'],
  ['s#/definitions/a', 'file:///a/a.json', 'file:///a/s#/definitions/a'],
  ['#/definitions/a', 'file:///a/a.json', 'file:///a/a.json#/definitions/a'],
  ['../s.json', 'https://x.test/a/b.json', 'https://x.test/s.json'],
  ['/s.json', 'untitled:1', 'file:///s.json'],
  [' None ', undefined, 'none'],
  ['Kubernetes', undefined, 'kubernetes'],
])('%s from %s', (location, base, uri) => {
  expect(resolveLocation(location, base)).toBe(uri);
});

test.each([
  ['my%20dir/s.json#/a%20b', 'file:///a/my%20dir/s.json#/a%20b'],
  ['my dir/s.json', 'file:///a/my%20dir/s.json'],
  ['100%/s.json', 'file:///a/100%25/s.json'],
])('the reference %s', (reference, uri) => {
  expect(resolveReference(reference, 'file:///a/a.json')).toBe(uri);
});

test.each([
  ['file:///a/b/', ['file:///a/', 'file:///']],
  ['file:///c%3A/a/', ['file:///c%3A/']],
  ['file://server/share/a/', ['file://server/share/']],
])('the folders above %s', (folder, expected) => {
  const above = [];
  for (let at = parentOf(folder); at; at = parentOf(at)) above.push(at);
  expect(above).toEqual(expected);
});

test('only Windows ignores the case of a folder', () => {
  expect(pathWithin('file:///c%3A/my%20work', WINDOWS)).toBe('app/a.yaml');
  expect(pathWithin('file:///work', 'file:///Work/a')).toBeUndefined();
});

test.each(['C:\\My Work\\app\\*.yaml', 'c:/My Work/**', 'app/a.yaml'])('the pattern %s on Windows', (pattern) => {
  expect(peerGlob(pattern).matches(WINDOWS)).toBe(true);
  expect(ownGlob(pattern, 'file:///c%3A/My%20Work/').matches(WINDOWS)).toBe(true);
});

test("a folder's own name is never read as a pattern", () => {
  const folder = 'file:///%5Ba%5D%20%28b%29%23%25/';
  expect(ownGlob('x/*.yaml', folder).matches(`${folder}x/a.yaml`)).toBe(true);
  expect(ownGlob('../*.yaml', `${folder}x/`).matches(`${folder}a.yaml`)).toBe(true);
});

test('the index finds what the patterns alone would', () => {
  const joined = (...pieces) =>
    fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 2 }).map((each) => each.join(''));
  const path = (segment) => fc.array(segment, { minLength: 1, maxLength: 3 }).map((each) => each.join('/'));
  const segment = fc.oneof(fc.constant('**'), joined('a', 'b', '.a', 'a*', '*b', '?', '{a,b}', '[ab]', '@(a|b)'));
  const property = fc.property(path(segment), path(joined('a', 'b', '.a')), (pattern, name) => {
    const index = new GlobIndex([{ files: new GlobList([ownGlob(`./${pattern}`, 'file:///p/')]) }]);
    expect(index.matches(`file:///p/${name}`).length > 0).toBe(picomatch.isMatch(name, pattern, { dot: true }));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each([
  ['app\\a.yaml', 'app/a.yaml'],
  ['app\\*.yaml', 'app/a.yaml'],
  ['.\\app\\**\\*.yaml', 'app/b/a.yaml'],
  ['**\\a.yaml', 'app/a.yaml'],
  ['app\\{a,b}.yaml', 'app/b.yaml'],
  ['app/\\[id\\].yaml', 'app/%5Bid%5D.yaml'],
  ['APP/A.yaml', 'app/a.yaml'],
  ['chart.yaml', 'app/Chart.YAML'],
  ['app/*.service.yaml', 'App/A.Service.yaml'],
  ['C:\\MY WORK\\App\\*.yaml', 'app/a.yaml'],
])('on Windows, %s matches %s', (pattern, file) => {
  const folder = 'file:///c%3A/My%20Work/';
  for (const glob of [peerGlob(pattern, folder), ownGlob(pattern, folder)]) {
    const index = new GlobIndex([{ files: new GlobList([glob]) }]);
    expect(index.matches(folder + file)).toHaveLength(1);
    expect(index.matches(`${folder}other.json`)).toEqual([]);
  }
});

test.each([
  ['file://server/share/', 'A.yaml', 'a.yaml', true],
  ['file://wsl.localhost/Debian/', 'A.yaml', 'a.yaml', false],
  ['file:///work/', 'A.yaml', 'a.yaml', false],
  ['file:///work/', 'app\\a.yaml', 'app/a.yaml', true],
  ['file:///work/', 'a\\*.yaml', 'a/b.yaml', false],
  ['file:///work/', 'a\\*.yaml', 'a%2A.yaml', true],
  ['file:///c%3A/work/', 'vendor\\', 'vendor/a.yaml', true],
])('in %s, whether %s matches %s is %s', (folder, pattern, file, expected) => {
  expect(ownGlob(pattern, folder).matches(folder + file)).toBe(expected);
});
