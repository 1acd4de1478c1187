import { createRequire } from 'node:module';
import path from 'node:path';

/** What esbuild needs to bundle the server's source for Node. */
export const BUNDLING = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // jsonc-parser's `main` is a UMD file whose imports a bundler cannot see.
  mainFields: ['module', 'main'],
  alias: {
    // The same library as ES modules, without the Node build's switches that print to standard output.
    yaml: path.join(path.dirname(createRequire(import.meta.url).resolve('yaml/package.json')), 'browser/index.js'),
  },
  // Bundled CommonJS packages call `require` for Node's own modules.
  banner: { js: "import{createRequire as __require_at}from'node:module';const require=__require_at(import.meta.url);" },
  logLevel: 'warning',
};
