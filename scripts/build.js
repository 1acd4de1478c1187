// Bundles the server into server/dist. Each `import()` becomes a chunk that loads on first use.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { noticesFor } from './notices.js';

const root = path.join(import.meta.dirname, '..');
const outdir = path.join(root, 'server/dist');

fs.rmSync(path.join(outdir, 'chunks'), { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: ['server/src/main.ts', 'server/src/index.ts'],
  outdir,
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // jsonc-parser's `main` is a UMD file whose imports a bundler cannot see.
  mainFields: ['module', 'main'],
  // lsp/ takes only the connection from that package, and it is this one's. The rest would slow start-up.
  alias: { 'vscode-languageserver/node': 'vscode-jsonrpc/node' },
  minifyWhitespace: true,
  minifySyntax: true,
  // Bundled CommonJS packages call `require` for Node's own modules.
  banner: { js: "import{createRequire as __require_at}from'node:module';const require=__require_at(import.meta.url);" },
  metafile: true,
  logLevel: 'warning',
});
fs.writeFileSync(path.join(outdir, 'THIRD-PARTY-NOTICES.txt'), noticesFor(metafile, root));
