import type { Schema } from '../../schema/schema.js';
import type { FileContext } from '../context.js';
import type { Problem } from '../../workspace/problem.js';

/** The parser's problems, less the comments and trailing commas that the file's kind or one of its schemas allows. */
export function syntaxProblems({ source, kind }: FileContext, allows: (keyword: string) => boolean): Problem[] {
  if (!source.problems.length) return [];
  const comments = kind.comments || allows('allowComments');
  const commas = kind.trailingCommas || allows('allowTrailingCommas');
  return source.problems
    .filter(({ code }) => !(code === 'comment' && comments) && !(code === 'trailing-comma' && commas))
    .map(({ related, ...problem }) => ({ ...problem, related: related && [related] }));
}

/** Whether a root schema sets a flag, itself or through `allOf` and references. */
export function setsFlag(root: Schema, keyword: string, follow: (schema: Schema) => Schema[]): boolean {
  const schemas = new Set([root]);
  for (const schema of schemas) {
    if (typeof schema.keywords[keyword] === 'boolean') return schema.keywords[keyword];
    for (const each of [...schema.list('allOf'), ...follow(schema)]) schemas.add(each);
  }
  return false;
}
