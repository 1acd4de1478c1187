// Neovim, Helix and Emacs, each set up as docs/editors.md says.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { observeInNeovim } from './neovim.js';
import { createHome, eventually, PATIENCE_MS, REPOSITORY, SERVICE, snippet } from './support.js';

const NEWER = path.join(process.env.SCHEMAWISE_EDITORS, 'trixie/bin');
const NEWEST = path.join(process.env.SCHEMAWISE_EDITORS, 'conda/bin');
const MESSAGE = 'Unknown key "nmae". Did you mean "name"?';

const PROJECT = {
  'project/.schemawise.json': {
    schemas: [{ files: ['service.*'], schema: './schema.json' }],
    catalog: { enable: false },
  },
  'project/schema.json': SERVICE,
  'project/service.yaml': 'nmae: billing\nreplicas: 2\n\n',
  'project/chart/Chart.yaml': 'apiVersion: v2\nname: shop\nversion: 1.0.0\n',
  'project/chart/values.yaml': 'replicas: 2\n',
  'project/chart/templates/service.yaml': 'nmae: billing\nreplicas: {{ .Values.replicas }}\n\n',
  'project/service.json': '{\n"nmae": "billing",\n"replicas": 2\n\n}\n',
};

const NEOVIM_FILES = {
  'service.yaml': { at: '0:0', hoverAt: '1:1', completeAt: '2:0', completed: /replicas: 2\nname: ?$/ },
  'service.json': { at: '1:0', hoverAt: '2:2', completeAt: '3:0', completed: /\n"name": ""\n}$/ },
};

const NEOVIM_CONFIG = fs.readFileSync(path.join(REPOSITORY, 'client/neovim/lsp/schemawise.lua'), 'utf8');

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
  ['Neovim 0.11', 11, `${NEWEST}/nvim`, snippet('Neovim')],
]) {
  for (const [file, expected] of Object.entries(NEOVIM_FILES)) {
    test(`${name}, ${file}: a diagnostic, a hover and a completion`, async () => {
      const place = createHome({
        ...PROJECT,
        '.config/nvim/init.lua': init,
        '.config/nvim/lsp/schemawise.lua': NEOVIM_CONFIG,
      });
      const seen = await observeInNeovim(command, place, file, { ...expected, accept: 'name' });
      assert.equal(seen.version, version);
      assert.deepEqual(seen.diagnostics, [`${expected.at} ${MESSAGE}`]);
      assert.match(seen.hover, /How many copies run/);
      assert.match(seen.completed, expected.completed);
      await serverExits(place.home);
    });
  }
}

for (const [file, cursor, completed, language] of [
  ['service.yaml', '1:2', /strategy:/, 'yaml'],
  ['service.json', '2:3', /"strategy": /, 'json'],
  ['chart/templates/service.yaml', '1:2', /strategy:/, 'helm'],
]) {
  test(`Helix, ${file}: a diagnostic and a completion`, async (context) => {
    const { home, env } = createHome({ ...PROJECT, '.config/helix/languages.toml': snippet('Helix') });
    const tmux = (...args) => execFileSync('tmux', ['-S', `${home}/tmux`, ...args], { env, encoding: 'utf8' });
    const sees = (pattern) => eventually(() => assert.match(tmux('capture-pane', '-p'), pattern));
    tmux('new-session', '-d', '-x', '120', '-y', '20', '-c', `${home}/project`, `${NEWEST}/hx ${file}:${cursor}`);
    // The socket is this test's own, and so is all that runs behind it.
    context.after(() => {
      tmux('kill-server');
      return serverExits(home);
    });
    await sees(/Unknown key "nmae"\. Did you mean "name"\?/);
    tmux('send-keys', ':set-language', 'Enter');
    await sees(new RegExp(`^${language} *$`, 'm'));
    tmux('send-keys', 'o');
    await sees(/ INS /);
    tmux('send-keys', 's', 't', 'C-x');
    await sees(/strategy/);
    tmux('send-keys', 'Tab', 'Enter');
    await sees(completed);
  });
}

test('Emacs with eglot: a diagnostic and a completion', async () => {
  const { home, env } = createHome({ ...PROJECT, '.emacs.d/init.el': snippet('Emacs with eglot') });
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

test('Emacs with lsp-mode: a diagnostic goes when its schema changes', async () => {
  const { home, env } = createHome({ ...PROJECT, '.emacs.d/init.el': snippet('Emacs with lsp-mode') });
  const output = execFileSync('emacs', ['--batch', '-l', path.join(import.meta.dirname, 'lsp-mode.el')], {
    env: { ...env, PATIENCE_MS, PROJECT: `${home}/project` },
    encoding: 'utf8',
    stdio: 'pipe',
  });
  assert.equal(output, `before: ${MESSAGE}\nafter: \n`);
  await serverExits(home);
});
