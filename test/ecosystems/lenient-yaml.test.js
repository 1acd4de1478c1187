import { expect, test } from 'vitest';
import { openFixture } from '../support/fixture.js';

const [WARNING, INFORMATION] = [2, 3];

test.each([
  ['other.yaml', WARNING],
  ['compose.yaml', INFORMATION],
  ['.gitlab-ci.yml', INFORMATION],
  ['.github/workflows/a.yml', INFORMATION],
  ['roles/a/defaults/main.yml', INFORMATION],
])('an outdented line inside quotes in %s has the severity %i', async (name, severity) => {
  const { service, uri } = openFixture({ name, text: 'name: "a\nb"\n' });
  const found = (await service.diagnostics(uri)).filter(({ code }) => code === 'flow-indentation');
  expect(found).toMatchObject([{ severity }]);
});

test('formatting indents such lines', async () => {
  const { service, uri, applied } = openFixture({ yaml: 'a: "b\nc"\nd: [\ne]\n' });
  expect(applied(await service.format(uri, { tabSize: 2, insertSpaces: true }))).toBe('a: "b\n  c"\nd: [e]\n');
});
