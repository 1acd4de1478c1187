// Keeps packages and large JSON files out of the program's chunks, in files of their own ("parts"). A part is read
// when the first module that imports it runs, so one that only lazily loaded modules import costs start-up nothing.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';

/** Nearly every run needs these packages. They stay in the chunks, where the saved bytecode covers them. */
const IN_CHUNKS = /^(vscode-[^/]+|jsonc-parser|yaml|picomatch|ignore)(\/|$)/;
const MAX_INLINE_JSON_BYTES = 16 * 1024;

const quote = JSON.stringify;

/** One part holds a whole package, or a whole scope, so that its modules share their classes and state. */
const partOf = (specifier) => `./parts/${specifier.split('/')[0].replace('@', '')}.cjs`;

/** An esbuild plugin. `options` are those for building a part, and each part's metafile is added to `metafiles`. */
export function splitIntoParts(outdir, options, metafiles) {
  const specifiers = new Set();

  function resolvePackage({ path: specifier, importer }) {
    if (isBuiltin(specifier) || IN_CHUNKS.test(specifier) || importer.includes('node_modules')) return undefined;
    specifiers.add(specifier);
    return { path: specifier, namespace: 'package-part' };
  }

  function loadPackage({ path: specifier }) {
    const contents = `export * from ${quote(`part:${specifier}`)};
      export default require(${quote(`part:${specifier}`)}).default;`;
    return { contents };
  }

  function loadJson({ path: file }) {
    const text = JSON.stringify(JSON.parse(fs.readFileSync(file, 'utf8')));
    if (text.length <= MAX_INLINE_JSON_BYTES) return undefined;
    const hash = createHash('sha256').update(text).digest('hex').slice(0, 8);
    const part = `./parts/${path.basename(file, '.json')}-${hash}.json`;
    fs.mkdirSync(path.join(outdir, 'parts'), { recursive: true });
    fs.writeFileSync(path.join(outdir, part), text);
    return { contents: `export default require(${quote(part)});` };
  }

  async function buildPart([part, members]) {
    const contents = members.map((each) => `export * as ${quote(each)} from ${quote(each)};`).join('\n');
    const stdin = { contents, resolveDir: options.absWorkingDir, sourcefile: 'part.mjs' };
    const { metafile } = await build({ ...options, stdin, outfile: path.join(outdir, part), metafile: true });
    metafiles.push(metafile);
  }

  return {
    name: 'parts',
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\/parts\/.*\.(cjs|json)$/ }, ({ path }) => ({ path, external: true }));
      bundler.onResolve({ filter: /^part:/ }, ({ path }) => ({ path: path.slice(5), namespace: 'part-exports' }));
      bundler.onResolve({ filter: /^[@a-z]/ }, resolvePackage);
      bundler.onLoad({ filter: /./, namespace: 'package-part' }, loadPackage);
      bundler.onLoad({ filter: /./, namespace: 'part-exports' }, ({ path: specifier }) => ({
        contents: `module.exports = require(${quote(partOf(specifier))})[${quote(specifier)}];`,
      }));
      bundler.onLoad({ filter: /\.json$/, namespace: 'file' }, loadJson);
      bundler.onEnd(async () => {
        const parts = new Map();
        for (const each of [...specifiers].sort()) parts.set(partOf(each), [...(parts.get(partOf(each)) ?? []), each]);
        await Promise.all([...parts].map(buildPart));
      });
    },
  };
}
