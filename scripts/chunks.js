// Splits the program into scripts ("chunks"), so that a start reads, checks and loads only the code that it runs.
// esbuild splits only ES modules, for which Node saves no bytecode, so each becomes a function for server/bin to call.
import fs from 'node:fs';
import path from 'node:path';

/** What these import is needed by every run. It stays in one chunk because each `import()` is made to reach it. */
const CORE = ['server/src/service/language-service.ts', 'server/src/node/host.ts'];

const quote = JSON.stringify;

/** An esbuild plugin. The chunk behind each `import()` has the imported module as its default export. */
export const keepCoreTogether = {
  name: 'core',
  setup(bundler) {
    const root = bundler.initialOptions.absWorkingDir;
    bundler.onResolve({ filter: /./ }, ({ kind, path: specifier, resolveDir }) => {
      if (kind !== 'dynamic-import' || specifier.startsWith('node:')) return undefined;
      const isFile = specifier.startsWith('.');
      const fromRoot = isFile ? `./${path.relative(root, path.join(resolveDir, specifier))}` : specifier;
      return { path: fromRoot.replaceAll(path.sep, '/'), namespace: 'lazy-module' };
    });
    bundler.onLoad({ filter: /./, namespace: 'lazy-module' }, ({ path: specifier }) => ({
      contents: `${CORE.map((file) => `import './${file}';`).join('')} export * as default from ${quote(specifier)};`,
      resolveDir: root,
    }));
  },
};

/**
 * An esbuild plugin. The source calls the `yaml` library synchronously, but only for rare forms of YAML. So it is an
 * entry point of its own, which loads when one of its exports is first read.
 */
export const loadYamlOnUse = {
  name: 'yaml',
  setup(bundler) {
    bundler.onResolve({ filter: /^yaml$/ }, ({ path }) => ({ path, namespace: 'on-use' }));
    // An import copies a module's own properties, and keeps its prototype.
    bundler.onLoad({ filter: /./, namespace: 'on-use' }, () => ({
      contents: `module.exports = Object.create(new Proxy({}, { get: (_, name) => loadChunk('./yaml.js')[name] }));`,
    }));
  },
};

const SPECIFIER = String.raw`"(node:[\w/]+|\./[\w.-]+-[A-Z\d]{8}\.js)"`;
const STATIC_IMPORT = new RegExp(String.raw`\bimport(?: ([\w$]+),?)?(?:\{([^{}]*)\})? ?(?:from)?${SPECIFIER};`, 'g');
const DYNAMIC_IMPORT = new RegExp(String.raw`\bimport\(${SPECIFIER}(?:,\{with:\{type:"json"\}\})?\)`, 'g');
const EXPORTS = /\bexport\{([^{}]*)\};\s*$/;

const load = (specifier) => `${specifier.startsWith('node:') ? 'require' : 'loadChunk'}(${quote(specifier)})`;

/** Takes esbuild's minified output. Imports become copies, so no module may assign to an export after it has run. */
function asFunction(module) {
  const body = module
    .replace(STATIC_IMPORT, (_all, whole, names, specifier) => {
      const targets = [whole, names && `{${names.replaceAll(' as ', ':')}}`].filter(Boolean);
      return targets.map((target) => `var ${target}=${load(specifier)};`).join('') || `${load(specifier)};`;
    })
    .replace(DYNAMIC_IMPORT, (_all, specifier) => {
      return `Promise.resolve().then(()=>${load(specifier)}${specifier.startsWith('node:') ? '' : '.default'})`;
    })
    .replace(EXPORTS, (_all, names) => `return{${names.replace(/([\w$]+) as ([\w$]+)/g, '$2:$1')}};`);
  return `(function(require,loadChunk){"use strict";${body}\n})`;
}

/** esbuild leaves regular expressions as they are, and one `µ` makes V8 decode and keep the whole script as UTF-16. */
const escapeNonAscii = (text) =>
  text.replace(/[\x80-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function writeChunks(outputFiles) {
  for (const { path: file, text } of outputFiles) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, escapeNonAscii(asFunction(text)));
  }
}
