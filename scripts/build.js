// Bundles the server into server/dist. Each `import()` becomes a chunk that loads on first use.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { BUNDLING } from './bundling.js';
import { noticesFor } from './notices.js';

const root = path.join(import.meta.dirname, '..');
const outdir = path.join(root, 'server/dist');

fs.rmSync(path.join(outdir, 'chunks'), { recursive: true, force: true });
const { metafile } = await build({
  ...BUNDLING,
  absWorkingDir: root,
  entryPoints: ['server/src/main.ts', 'server/src/index.ts'],
  outdir,
  chunkNames: 'chunks/[name]-[hash]',
  splitting: true,
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
});
fs.writeFileSync(path.join(outdir, 'THIRD-PARTY-NOTICES.txt'), noticesFor(metafile, root));
