/** What esbuild needs to bundle the server's source for Node. */
export const BUNDLING = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // jsonc-parser's `main` is a UMD file whose imports a bundler cannot see.
  mainFields: ['module', 'main'],
  // lsp/ takes only the connection from that package, and it is this one's. The rest would slow start-up.
  alias: { 'vscode-languageserver/node': 'vscode-jsonrpc/node' },
  // Bundled CommonJS packages call `require` for Node's own modules.
  banner: { js: "import{createRequire as __require_at}from'node:module';const require=__require_at(import.meta.url);" },
  logLevel: 'warning',
};
