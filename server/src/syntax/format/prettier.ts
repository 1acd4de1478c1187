import type { Plugin } from 'prettier';
import type { Layout } from './layout.js';

/** The YAML plugin reads this option, but only the far larger JavaScript plugin declares it. */
const TRAILING_COMMA: Plugin = {
  options: {
    trailingComma: {
      category: 'Common',
      description: '',
      type: 'choice',
      default: 'all',
      choices: ['all', 'none'].map((value) => ({ value, description: '' })),
    },
  },
};

/** Undefined where Prettier cannot read the text. */
export async function prettify(text: string, layout: Layout): Promise<string | undefined> {
  const [{ format }, yamlPlugin] = await Promise.all([import('prettier/standalone'), import('prettier/plugins/yaml')]);
  return format(text, {
    parser: 'yaml',
    plugins: [yamlPlugin, TRAILING_COMMA],
    tabWidth: layout.tabSize,
    printWidth: Math.max(1, layout.printWidth),
    singleQuote: layout.singleQuote,
    bracketSpacing: layout.bracketSpacing,
    trailingComma: layout.trailingComma ? 'all' : 'none',
    proseWrap: layout.proseWrap,
  }).catch(() => undefined);
}
