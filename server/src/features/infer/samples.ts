// From the texts of sample files to the text of their schema.
import { Refusal } from '../../base/errors.js';
import { displayUri } from '../../base/uri.js';
import { parse } from '../../syntax/parse.js';
import type { Format } from '../../syntax/source.js';
import type { ValueNode } from '../../syntax/tree.js';
import { defaultStyle } from '../../syntax/write/style.js';
import { Writer } from '../../syntax/write/writer.js';
import type { Workspace } from '../../workspace/workspace.js';
import { inferSchema } from './infer.js';

export interface SampleFile {
  /** Tells the language, and which settings apply. */
  readonly uri: string;
  readonly text: string;
}

export interface InferOptions {
  /** The language of the schema. The default is JSON. */
  readonly format?: 'json' | 'yaml';
}

/** Syntax problems that do not change the value. */
const HARMLESS = [
  'comment',
  'trailing-comma',
  'recursive-alias',
  'control-character',
  'invalid-merge',
  'invalid-tag',
  'flow-indentation',
];

/** The root of each document, and the first syntax error as `line:column: message`. */
export async function parseSample(workspace: Workspace, { uri, text }: SampleFile) {
  const file = { uri, languageId: '' };
  const settings = await workspace.settingsFor(file);
  const kind = await workspace.kindOf(file, text, settings);
  // Only Markdown with no schema has no kind.
  const source = parse(text, kind?.parse ?? { format: 'front-matter', yamlVersion: settings.yamlVersion });
  const roots = source.documents.flatMap(({ root }) => root ?? []);
  const problem = source.problems.find(({ code }) => !HARMLESS.includes(code));
  if (!problem) return { roots };
  const lines = text.slice(0, problem.start).split(/\r\n?|\n/);
  return { roots, error: `${lines.length}:${lines.at(-1)!.length + 1}: ${problem.message}` };
}

export function inferredSchemaText(roots: readonly ValueNode[], format: Format): string {
  if (!roots.length) throw new Refusal('The samples hold no value to infer a schema from.');
  return `${new Writer(defaultStyle(format)).value(inferSchema(roots))}\n`;
}

export async function inferFromFiles(
  workspace: Workspace,
  files: readonly SampleFile[],
  { format = 'json' }: InferOptions = {},
): Promise<string> {
  const samples: ValueNode[][] = [];
  for (const file of files) {
    const { roots, error } = await parseSample(workspace, file);
    if (error) throw new Refusal(`${displayUri(file.uri)}:${error}`);
    samples.push(roots);
  }
  return inferredSchemaText(samples.flat(), format);
}
