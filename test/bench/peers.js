import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const PACKAGES = ['yaml-language-server@2.0.0', 'vscode-langservers-extracted@4.10.0', 'ajv-cli@5'];

/** The peers' commands. They are installed on first use, outside the checkout. */
export function peers() {
  const folder = process.env.SCHEMAWISE_PEERS ?? path.join(os.tmpdir(), 'schemawise-peers');
  const script = (file) => path.join(folder, 'node_modules', file);
  if (!PACKAGES.every((spec) => fs.existsSync(script(spec.split('@')[0])))) {
    execFileSync('npm', ['install', '--prefix', folder, '--silent', '--ignore-scripts', ...PACKAGES], {
      stdio: 'inherit',
    });
  }
  return {
    yaml: [process.execPath, script('yaml-language-server/bin/yaml-language-server'), '--stdio'],
    json: [process.execPath, script('vscode-langservers-extracted/bin/vscode-json-language-server'), '--stdio'],
    ajv: script('ajv-cli/dist/index.js'),
  };
}
