// Runs a script that imports the TypeScript source: node scripts/run-with-source.js SCRIPT [ARGUMENTS]
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import { BUNDLING } from './bundling.js';

const [script, ...args] = process.argv.slice(2);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'schemawise-'));
try {
  const outfile = path.join(folder, 'script.mjs');
  await build({ ...BUNDLING, entryPoints: [script], outfile, sourcemap: true });
  const { status } = spawnSync(process.execPath, ['--enable-source-maps', outfile, ...args], { stdio: 'inherit' });
  process.exitCode = status ?? 1;
} finally {
  fs.rmSync(folder, { recursive: true });
}
