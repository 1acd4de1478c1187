// Neovim, Helix and Emacs, each set up as docs/editors.md says.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { observeInNeovim } from './neovim.js';
import { createHome, eventually, PATIENCE_MS, REPOSITORY, SERVICE, snippet } from './support.js';

const NEWER = path.join(process.env.SCHEMAWISE_EDITORS, 'trixie/bin');
const MESSAGE = 'Unknown key "nmae". Did you mean "name"?';

const PROJECT = {
  'project/.schemawise.json': {
    schemas: [{ files: ['service.*'], schema: './schema.json' }],
    catalog: { enable: false },
  },
  'project/schema.json': SERVICE,
  'project/service.yaml': 'nmae: billing\nreplicas: 2\n\n',
  'project/service.json': '{\n"nmae": "billing",\n"replicas": 2\n\n}\n',
};

const NEOVIM_FILES = {
  'service.yaml': { at: '0:0', hoverAt: '1:1', completeAt: '2:0', completed: /replicas: 2\nname: ?$/ },
  'service.json': { at: '1:0', hoverAt: '2:2', completeAt: '3:0', completed: /\n"name": ""\n}$/ },
};

/** What `vim.lsp.enable` does with the file, for a Neovim that lacks it. */
const AS_ENABLED = `
local config = dofile('${REPOSITORY}/client/neovim/lsp/schemawise.lua')
vim.api.nvim_create_autocmd('FileType', { pattern = config.filetypes, callback = function(event)
  vim.lsp.start({ name = 'schemawise', cmd = config.cmd, root_dir = assert(vim.fs.root(event.buf, config.root_markers)) })
end })`;

function isRunning(processId) {
  // A process that has ended stays listed, as Z, until its parent collects it.
  try {
    return !/\) Z /.test(fs.readFileSync(`/proc/${processId}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

const serverExits = (home) =>
  eventually(() => assert(!isRunning(Number(fs.readFileSync(`${home}/server.pid`, 'utf8'))), 'the server still runs'));

for (const [name, version, command, init] of [
  ['Neovim 0.7', 7, 'nvim', snippet('Neovim 0.7 to 0.10')],
  ['Neovim 0.10', 10, `${NEWER}/nvim`, snippet('Neovim 0.7 to 0.10')],
  ['Neovim 0.10 with lsp/schemawise.lua', 10, `${NEWER}/nvim`, AS_ENABLED],
]) {
  for (const [file, expected] of Object.entries(NEOVIM_FILES)) {
    test(`${name}, ${file}: a diagnostic, a hover and a completion`, async () => {
      const place = createHome({ ...PROJECT, '.config/nvim/init.lua': init });
      const seen = await observeInNeovim(command, place, file, { ...expected, accept: 'name' });
      assert.equal(seen.version, version);
      assert.deepEqual(seen.diagnostics, [`${expected.at} ${MESSAGE}`]);
      assert.match(seen.hover, /How many copies run/);
      assert.match(seen.completed, expected.completed);
      await serverExits(place.home);
    });
  }
}

for (const [file, cursor, completed] of [
  ['service.yaml', '1:2', /strategy:/],
  ['service.json', '2:3', /"strategy": /],
]) {
  test(`Helix, ${file}: a diagnostic and a completion`, async (context) => {
    const { home, env } = createHome({ ...PROJECT, '.config/helix/languages.toml': snippet('Helix') });
    const tmux = (...args) => execFileSync('tmux', ['-S', `${home}/tmux`, ...args], { env, encoding: 'utf8' });
    const sees = (pattern) => eventually(() => assert.match(tmux('capture-pane', '-p'), pattern));
    tmux('new-session', '-d', '-x', '120', '-y', '20', '-c', `${home}/project`, `${NEWER}/hx ${file}:${cursor}`);
    // The socket is this test's own, and so is all that runs behind it.
    context.after(() => {
      tmux('kill-server');
      return serverExits(home);
    });
    await sees(/Unknown key "nmae"\. Did you mean "name"\?/);
    tmux('send-keys', 'o');
    await sees(/ INS /);
    tmux('send-keys', 's', 't', 'C-x');
    await sees(/strategy/);
    tmux('send-keys', 'Tab', 'Enter');
    await sees(completed);
  });
}

test('Emacs with eglot: a diagnostic and a completion', async () => {
  const { home, env } = createHome({ ...PROJECT, '.emacs.d/init.el': snippet('Emacs') });
  const output = execFileSync('emacs', ['--batch', '-l', path.join(import.meta.dirname, 'eglot.el')], {
    env: { ...env, PATIENCE_MS, FILE: `${home}/project/service.yaml` },
    encoding: 'utf8',
    stdio: 'pipe',
  });
  assert.equal(output.match(/^diagnostic: /gm)?.length, 1, output);
  assert(output.includes(MESSAGE), output);
  assert.match(output, /^strategy: ?$/m);
  await serverExits(home);
});
