// The page of `schemawise docs --format html`, in Chromium and in VS Code.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { REPOSITORY } from './support.js';
import { inVsCode } from './vscode/scenarios.js';
import { launchChromium } from './vscode/workbench.js';

const MARKUP =
  '<img src=x onerror="document.title=1"></title><script>document.title=1</script> [a](javascript:1) **b**';

const fillers = Array.from({ length: 30 }, (_, index) => [`filler${index}`, { type: 'string' }]);
const SCHEMA = {
  title: `Pipeline ${MARKUP}`,
  type: 'object',
  required: ['steps'],
  properties: {
    steps: { type: 'array', items: { $ref: '#/$defs/step' }, description: 'What to do, in order.' },
    [MARKUP]: { description: MARKUP, default: MARKUP, markdownEnumDescriptions: [MARKUP], enum: [MARKUP] },
    long: { pattern: 'a'.repeat(400), examples: ['b'.repeat(400)] },
    ...Object.fromEntries(fillers),
  },
  $defs: {
    step: { properties: { timeout: { description: 'Seconds to wait.' }, then: { $ref: '#/$defs/step' } } },
  },
};

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'schemawise-docs-'));
let browser;

before(async () => {
  fs.writeFileSync(path.join(folder, 'schema.json'), JSON.stringify(SCHEMA));
  const program = path.join(REPOSITORY, 'server/bin/schemawise.js');
  execFileSync(process.execPath, [program, 'docs', 'schema.json', '-o', 'page.html'], { cwd: folder });
  browser = await launchChromium();
});

after(async () => {
  await browser?.close();
  fs.rmSync(folder, { recursive: true });
});

/** `events` gathers each further request, and all that the page logs or throws. */
async function open(options) {
  const page = await browser.newPage(options);
  const url = pathToFileURL(path.join(folder, 'page.html')).href;
  const events = [];
  page.on('request', (request) => request.url() !== url && events.push(request.url()));
  page.on('console', (message) => events.push(message.text()));
  page.on('pageerror', (error) => events.push(error.message));
  await page.goto(url);
  return { page, events };
}

const headings = (page) => page.locator('section:visible > header > :first-child').allInnerTexts();
const background = (page) => page.locator('body').evaluate((body) => globalThis.getComputedStyle(body).backgroundColor);

async function assertInView(page, id) {
  const { y } = await page.locator(`#${id}`).boundingBox();
  assert.ok(y > -1 && y < page.viewportSize().height, `#${id} is at ${y}`);
}

test("it loads nothing else, and a schema's text stays text", async () => {
  const { page, events } = await open();
  assert.equal(await page.title(), SCHEMA.title);
  assert.equal(await page.getByText(MARKUP, { exact: true }).and(page.locator('.description p')).count(), 1);
  assert.equal(await page.locator('img, main script, a[href^="javascript"]').count(), 0);
  assert.deepEqual(events, []);
});

test('the table of contents and the links lead to their entries', async () => {
  const { page } = await open();
  await page.getByRole('navigation').getByRole('link', { name: 'filler20' }).click();
  await assertInView(page, 'filler20');
  await page.locator('#steps .type').getByRole('link', { name: 'step' }).click();
  await assertInView(page, 'definition-step');
});

test('search finds keys by their names and descriptions', async () => {
  const { page, events } = await open();
  const all = await headings(page);
  await page.keyboard.press('/');
  await page.keyboard.type('WAIT sec');
  assert.deepEqual(await headings(page), ['step.timeout']);
  assert.deepEqual(await page.locator('nav a:visible').allInnerTexts(), ['step', 'timeout']);
  assert.equal(await page.getByRole('status').innerText(), '1 match');

  await page.getByRole('searchbox').fill('nowhere');
  assert.equal(await page.getByRole('status').innerText(), 'No matches');
  await page.keyboard.press('Escape');
  assert.deepEqual(await headings(page), all);

  // The target of this link is hidden by the search.
  await page.getByRole('searchbox').fill('in order');
  await page.locator('#steps .type a').click();
  await assertInView(page, 'definition-step');
  assert.deepEqual(events, []);
});

test("the colours follow the system's, and can be switched", async () => {
  const [{ page: light }, { page: dark }] = [await open({ colorScheme: 'light' }), await open({ colorScheme: 'dark' })];
  const colours = [await background(light), await background(dark)];
  assert.notEqual(...colours);
  for (const page of [light, dark]) await page.getByRole('button', { name: /light and dark/ }).click();
  assert.deepEqual([await background(dark), await background(light)], colours);
});

test('it fits a phone, and reads without scripts', async () => {
  const { page } = await open({ viewport: { width: 380, height: 700 }, javaScriptEnabled: false });
  assert.ok((await page.locator('html').evaluate((html) => html.scrollWidth)) <= 380);
  assert.ok((await headings(page)).includes('step.timeout'));
  assert.equal(await page.getByRole('searchbox').count(), 0);
});

inVsCode('in VS Code', { files: { 'a.service.yaml': 'name: a\n' } }, (step) => {
  step("a file's documentation opens beside it, and can be searched", async ({ user }) => {
    await user.open('a.service.yaml');
    await user.seesStatus('Service');
    await user.run("Schemawise: Show the Schema's Documentation");
    const docs = user.page.frameLocator('iframe.webview').frameLocator('#active-frame');
    await docs.getByRole('searchbox').fill('replicas');
    await docs.getByRole('status').getByText('1 match').waitFor();
    await user.screenshot('schema-docs');
  });
});
