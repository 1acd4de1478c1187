import { execFileSync } from 'node:child_process';
import os from 'node:os';

const ENV = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: '1' };

/** Makes the folder a repository if it is none, and commits all its files. */
export function commitAll(folder) {
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
      cwd: folder,
      env: ENV,
      stdio: 'pipe',
    });
  git('init');
  git('add', '--all');
  git('commit', '--message', 'Change the files');
}
