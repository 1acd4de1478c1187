import { expect, onTestFinished, test, vi } from 'vitest';
import { project as folder } from '../cli/support.js';
import { answering, serve } from '../node/support.js';
import { project } from '../workspace/support.js';
import { CRD_CATALOG } from './definitions.js';

const manifest = (kind, rest = '') => `apiVersion: shop.example.com/v1\nkind: ${kind}\nmetadata: { name: a }\n${rest}`;

async function checkAgainst(handle) {
  const site = await serve(handle);
  const { check } = folder({ 'a.yaml': manifest('Order') });
  return { site, check: () => check(`--crd-url ${site.url} a.yaml`) };
}

test.each([429, 403, 503])('a %i from the catalog of CRDs fails the check', async (status) => {
  const { check } = await checkAgainst(answering(status, { 'retry-after': '600' }));
  const { code, places, failures } = await check();
  expect([code, places]).toEqual([2, ['a.yaml:2:7 schema-unavailable']]);
  expect(failures).toEqual([expect.stringMatching(`Order .* is not checked.* ${status} `)]);
});

test('a kind that the catalog lacks is a notice, and is asked for in one run only', async () => {
  const { site, check } = await checkAgainst(answering(404));
  for (const { code, places } of [await check(), await check()]) {
    expect([code, places]).toEqual([0, ['a.yaml:2:7 unknown-kind']]);
  }
  expect(site.requests).toHaveLength(1);
});

test('a kind is looked up once it is typed to its end', async () => {
  const url = `${CRD_CATALOG}/shop.example.com/order_v1.json`;
  const { host, open, service } = project({ [url]: { properties: { spec: { type: 'object' } } } });
  const uri = await open('a.yaml', manifest('Invoice'));
  await service.diagnostics(uri);
  host.downloads.length = 0;

  vi.useFakeTimers({ toFake: ['setTimeout', 'Date'] });
  onTestFinished(() => vi.useRealTimers());
  let latest;
  for (const kind of ['O', 'Or', 'Ord', 'Orde', 'Order']) {
    service.change(uri, [{ text: manifest(kind, 'spec: 1') }]);
    latest = service.diagnostics(uri).catch(() => 'stale');
    await vi.advanceTimersByTimeAsync(150);
  }
  await vi.runAllTimersAsync();
  expect(await latest).toMatchObject([{ code: 'wrong-type' }]);
  expect(host.downloads.filter((each) => each.startsWith(CRD_CATALOG))).toEqual([url]);
});
