// npm prepares a Git URL by running `npm install` in a temporary clone. Under `--global` that inherits the flag, so it
// installs no build tools, and leaves a link to the clone where the package is about to go.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const root = fs.realpathSync(path.join(import.meta.dirname, '..'));
const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;

if (prefix && path.basename(root).startsWith('git-clone') && !fs.existsSync(path.join(root, 'node_modules'))) {
  const target = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (fs.existsSync(target) && fs.realpathSync(target) === root) {
    fs.unlinkSync(target);
    fs.mkdirSync(target);
  }
  const here = '--global=false --location=project --prefix=.';
  execSync(`npm ci ${here} --include=dev --ignore-scripts --no-audit --no-fund`, { cwd: root, stdio: 'inherit' });
}
