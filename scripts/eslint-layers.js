// An ESLint rule for the layers of server/src. Unlike `no-restricted-imports`, it also sees `import()`.
import { isBuiltin } from 'node:module';
import path from 'node:path';

const SOURCE = path.join(import.meta.dirname, '../server/src');

/** Lowest first. A layer imports only from the rows before its own. */
const LAYERS = [
  ['base'],
  ['syntax'],
  ['schema'],
  ['names'],
  ['workspace'],
  ['features'],
  ['ecosystems'],
  ['service'],
  ['node', 'browser'],
  ['lsp', 'cli'],
];

/** The only layers that may use Node's modules and globals. */
export const NODE_LAYERS = ['node', 'lsp', 'cli'];

const layerOf = (file) => path.relative(SOURCE, file).split(path.sep)[0];
const rankOf = (layer) => LAYERS.findIndex((row) => row.includes(layer));

function violation(file, specifier) {
  const layer = layerOf(file);
  if (rankOf(layer) < 0) return layer.endsWith('.ts') ? undefined : `${layer}/ is not one of the layers.`;
  if (specifier.startsWith('.')) {
    const target = layerOf(path.resolve(path.dirname(file), specifier));
    const isAllowed = target === layer || target === '..' || (rankOf(target) >= 0 && rankOf(target) < rankOf(layer));
    return isAllowed ? undefined : `${layer}/ may import only the layers before it, and ${target} is not one of them.`;
  }
  if (isBuiltin(specifier) && !NODE_LAYERS.includes(layer)) return 'The core reaches Node only through Host.';
  if (/^vscode-(languageserver|jsonrpc)(\/|$)/.test(specifier) && layer !== 'lsp')
    return 'Only lsp/ knows the connection.';
  return undefined;
}

export const layersRule = {
  create: (context) => ({
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType'({ source }) {
      if (!source) return;
      const isLiteral = typeof source.value === 'string';
      const message = isLiteral ? violation(context.filename, source.value) : 'The bundler needs a literal path.';
      if (message) context.report({ node: source, message });
    },
  }),
};
