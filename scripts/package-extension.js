// Assembles the VS Code extension in client/dist, and packs it as schemawise-VERSION.vsix or as the file named.
import fs from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { extensionManifest } from './extension-manifest.js';
import { noticesFor } from './notices.js';

const MAX_BYTES = 3_000_000;
const NOTICES = 'THIRD-PARTY-NOTICES.txt';

const root = path.join(import.meta.dirname, '..');
const stage = path.join(root, 'client/dist');
const manifest = extensionManifest();
const vsix = path.resolve(process.argv[2] ?? path.join(root, `${manifest.name}-${manifest.version}.vsix`));

const copy = (from, to = path.basename(from), skipped = []) =>
  fs.cpSync(path.join(root, from), path.join(stage, to), {
    recursive: true,
    filter: (file) => !skipped.includes(path.basename(file)) && !file.endsWith('.bytecode'),
  });

await import('./build.js');
fs.rmSync(stage, { recursive: true, force: true });
const bundle = (entry, outfile, platform) =>
  build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: path.join(stage, outfile),
    bundle: true,
    format: 'cjs',
    platform,
    target: 'es2023',
    external: ['vscode'],
    minify: true,
    metafile: true,
    logLevel: 'warning',
  }).then(({ metafile }) => metafile);
const metafiles = await Promise.all([
  bundle('client/src/extension.ts', manifest.main, 'node'),
  bundle('client/src/extension-web.ts', manifest.browser, 'browser'),
]);

// The saved bytecode stays behind: it fits no other build of V8 than this one.
for (const file of ['server/bin', 'server/dist/program', 'server/dist/parts', 'server/dist/browser.js'])
  copy(file, file);
copy('syntaxes', 'syntaxes', ['tests']);
for (const file of ['client/README.md', 'client/icon.png', 'LICENSE']) copy(file);
const serverNotices = fs.readFileSync(path.join(root, 'server/dist', NOTICES), 'utf8');
fs.writeFileSync(path.join(stage, NOTICES), noticesFor(metafiles, root, serverNotices));
fs.writeFileSync(path.join(stage, 'package.json'), JSON.stringify({ ...manifest, files: ['**'] }, null, 2));

await createVSIX({ cwd: stage, packagePath: vsix, dependencies: false, allowMissingRepository: true });
const { size } = fs.statSync(vsix);
if (size > MAX_BYTES) throw new Error(`${vsix} has ${size} bytes, and the limit is ${MAX_BYTES}.`);
