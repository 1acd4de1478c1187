// Headless Neovim gets a diagnostic, a completion and a hover in a GitHub workflow, by the real catalog and schema.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { mirrorSchemaStore } from '../editors/mirror.js';
import { observeInNeovim } from '../editors/neovim.js';
import { createHome, snippet } from '../editors/support.js';

const WORKFLOW = `on: push
jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minuts: 10
${' '.repeat(4)}
    steps:
      - run: npm test
`;

if (spawnSync('nvim', ['--version']).error) {
  execFileSync('bash', [path.join(import.meta.dirname, '../editors/install.sh'), 'neovim'], { stdio: 'inherit' });
}

const { origin } = await mirrorSchemaStore(path.join(process.argv[2], 'schemastore/schemas'));
const settings = `settings = { schemawise = { catalog = { url = '${origin}/api/json/catalog.json' } } },`;
// Should the settings fail to arrive, the real catalog is still not asked.
const options = "init_options = { schemawise = { download = { allowedHosts = { '127.0.0.1' } } } },";
const init = snippet('Neovim 0.7 to 0.10').replace('cmd =', `${settings} ${options} cmd =`);
assert(init.includes(origin), 'the catalog could not be pointed at the mirror');

const file = '.github/workflows/ci.yml';
const place = createHome({ '.config/nvim/init.lua': init, [`project/${file}`]: WORKFLOW });
try {
  const seen = await observeInNeovim('nvim', place, file, {
    hoverAt: '3:6',
    completeAt: '5:4',
    accept: 'continue-on-error',
  });
  assert.deepEqual(seen.diagnostics, ['4:4 Unknown key "timeout-minuts". Did you mean "timeout-minutes"?']);
  assert.match(seen.hover, /type of machine to run the job on/);
  assert.match(seen.completed, /\n {4}continue-on-error: ?\n {4}steps:/);
  console.log(`Neovim 0.${seen.version}: 1 diagnostic, 1 hover and 1 completion in a GitHub workflow`);
} finally {
  fs.rmSync(place.home, { recursive: true, force: true, maxRetries: 3 });
}
