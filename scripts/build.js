// Bundles the source into server/dist: the library as ES modules, the program as scripts, and the web worker as one script.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { BUNDLING } from './bundling.js';
import { keepCoreTogether, loadYamlOnUse, writeChunks } from './chunks.js';
import { noticesFor } from './notices.js';
import { splitIntoParts } from './parts.js';
import { quickProtocolImports } from './protocol-imports.js';
import { warmUp } from './warm-up.js';

const root = path.join(import.meta.dirname, '..');
const outdir = path.join(root, 'server/dist');
// Standard output carries the protocol or a report, so the calls that packages make to `console` are dropped.
const common = { ...BUNDLING, drop: ['console'], absWorkingDir: root, minifyWhitespace: true, minifySyntax: true };
const script = { ...common, format: 'cjs', banner: { js: '"use strict";' }, supported: { 'dynamic-import': false } };

const partMetafiles = [];

fs.mkdirSync(outdir, { recursive: true });
for (const name of fs.readdirSync(outdir)) {
  if (name !== 'types') fs.rmSync(path.join(outdir, name), { recursive: true });
}
const [library, program, worker] = await Promise.all([
  build({
    ...common,
    entryPoints: ['server/src/index.ts'],
    outdir,
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
    metafile: true,
  }),
  build({
    ...common,
    entryPoints: { main: 'server/src/main.ts', yaml: BUNDLING.alias.yaml },
    outdir: path.join(outdir, 'program'),
    splitting: true,
    banner: {},
    write: false,
    // The scripts' text stays in memory, and this takes a third off it.
    minifyIdentifiers: true,
    plugins: [keepCoreTogether, loadYamlOnUse, quickProtocolImports, splitIntoParts(outdir, script, partMetafiles)],
    metafile: true,
  }),
  // One file with no imports runs as a classic worker, as a module worker, and through any bundler.
  build({
    ...common,
    entryPoints: ['server/src/lsp/worker.ts'],
    outfile: path.join(outdir, 'browser.js'),
    platform: 'browser',
    format: 'iife',
    target: 'es2023',
    banner: {},
    minifyIdentifiers: true,
    metafile: true,
  }),
]);
writeChunks(program.outputFiles);
const metafiles = [library.metafile, program.metafile, worker.metafile, ...partMetafiles];
fs.writeFileSync(path.join(outdir, 'THIRD-PARTY-NOTICES.txt'), noticesFor(metafiles, root));
await warmUp();
