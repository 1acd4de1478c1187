// An esbuild plugin that takes needless work out of loading vscode-languageserver, which every start of the server does.
import fs from 'node:fs';

const isInPackage = (file) => file.includes('node_modules');

export const quickProtocolImports = {
  name: 'protocol-imports',
  setup(bundler) {
    // Each module that imports a CommonJS package copies all its exports, here hundreds. Inherited ones are not copied.
    bundler.onResolve({ filter: /^vscode-languageserver$/ }, ({ path, importer, namespace }) =>
      namespace === 'file' && !isInPackage(importer) ? { path, namespace: 'inherited' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'inherited' }, ({ path }) => ({
      contents: `module.exports = Object.create(require('${path}'));`,
      resolveDir: import.meta.dirname,
    }));

    // TypeScript's helpers define a getter for each name at each level of re-exports. These exports never change.
    bundler.onLoad({ filter: /node_modules.vscode-(jsonrpc|languageserver(-protocol)?).lib.*\.js$/ }, ({ path }) => ({
      contents: fs
        .readFileSync(path, 'utf8')
        .replace('(this && this.__createBinding)', '((to, from, name) => { to[name] = from[name]; })')
        .replace('(this && this.__importStar)', '((exported) => exported)'),
    }));

    // vscode-jsonrpc requires this slow module at once, and hardly ever uses it.
    bundler.onResolve({ filter: /^crypto$/ }, ({ path, importer }) =>
      isInPackage(importer) ? { path, namespace: 'lazy' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require('node:${path}')[name] });`,
    }));
  },
};
