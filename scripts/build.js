// Bundles the source into server/dist: the library as ES modules, the program as one script, and the web worker as another.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { BUNDLING } from './bundling.js';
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

/** esbuild leaves regular expressions as they are, and one `µ` makes V8 decode and keep the whole script as UTF-16. */
function escapeNonAscii(file) {
  const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/[\x80-\uffff]/g, escape));
}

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
  // Its value is a function of `require`, which server/bin/schemawise.js calls.
  build({
    ...script,
    entryPoints: ['server/src/main.ts'],
    outfile: path.join(outdir, 'program.js'),
    banner: { js: '(function(require){"use strict";' },
    footer: { js: '})' },
    // The script's text stays in memory, and this takes a third off it.
    minifyIdentifiers: true,
    plugins: [quickProtocolImports, splitIntoParts(outdir, script, partMetafiles)],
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
escapeNonAscii(path.join(outdir, 'program.js'));
const metafiles = [library.metafile, program.metafile, worker.metafile, ...partMetafiles];
fs.writeFileSync(path.join(outdir, 'THIRD-PARTY-NOTICES.txt'), noticesFor(metafiles, root));
await warmUp();
