// Checks examples/, whose mistakes are the demonstration: finding them is success.
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const args = ['check', '--offline', '--no-catalog', 'examples'];
console.log(`$ schemawise ${args.join(' ')}\n`);
const { status } = spawnSync(process.execPath, ['server/bin/schemawise.js', ...args], {
  cwd: path.join(import.meta.dirname, '..'),
  stdio: 'inherit',
});
process.exitCode = status === 1 ? 0 : (status ?? 1);
