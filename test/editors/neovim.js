import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { PATIENCE_MS } from './support.js';

/** Opens a file of `project/` under the home's own init.lua, and gives what neovim.lua saw. */
export async function observeInNeovim(command, { home, env }, file, { hoverAt, completeAt, accept }) {
  const script = path.join(import.meta.dirname, 'neovim.lua');
  const running = promisify(execFile)(command, ['--headless', '-n', file, '-c', `luafile ${script}`], {
    cwd: path.join(home, 'project'),
    env: { ...env, PATIENCE_MS, HOVER_AT: hoverAt, COMPLETE_AT: completeAt, ACCEPT: accept },
  });
  running.child.stdin.end();
  return JSON.parse((await running).stdout);
}
