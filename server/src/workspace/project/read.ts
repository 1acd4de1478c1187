// Reads a project file, and says in one line each what is wrong with it. Whatever is right in it still applies.
import { evaluate } from '../../schema/evaluate/evaluate.js';
import type { Detail, Outcome } from '../../schema/evaluate/outcome.js';
import type { SchemaRegistry } from '../../schema/references/registry.js';
import { Run } from '../../schema/evaluate/run.js';
import { nearest } from '../../base/similarity.js';
import { displayUri } from '../../base/uri.js';
import { parse } from '../../syntax/parse.js';
import type { Source } from '../../syntax/source.js';
import { resolve } from '../../syntax/tree.js';
import { valueOf } from '../../syntax/value.js';
import { PROJECT_SCHEMA_URI } from './names.js';
import type { Project } from './projects.js';
import { formatOfFile } from '../../syntax/extensions.js';

const USER_ONLY = /^(download|offline|http|headers|proxy|caFile|allowedHosts)/;
const TYPE_NAMES = new Map([
  ['array', 'a list'],
  ['object', 'an object'],
  ['boolean', 'true or false'],
]);

export const parseProject = (uri: string, text: string): Source =>
  parse(text, { format: formatOfFile(uri) ?? 'yaml', yamlVersion: '1.2' });

/** The first thing that keeps the file from being read, with its line. */
export function syntaxFault({ text, problems }: Source): string | undefined {
  const problem = problems.find(({ code }) => code !== 'comment' && code !== 'trailing-comma');
  return problem && `line ${text.slice(0, problem.start).split(/\r\n?|\n/).length}: ${problem.message}`;
}

export async function readProject(uri: string, text: string, registry: SchemaRegistry): Promise<Project> {
  const source = parseProject(uri, text);
  const { root } = source.documents.find((document) => document.root) ?? {};
  const content = root && valueOf(root);
  const fault = syntaxFault(source);
  const name = `The project file ${displayUri(uri)}`;
  if (fault) return { uri, content, problems: [`${name} does not parse at ${fault}`] };
  if (!root || content === null) return { uri, content, problems: [] };
  const run = new Run({ fileUri: uri, matchWithin: (pattern, value) => pattern.test(value) });
  const outcome = evaluate(await registry.load(PROJECT_SCHEMA_URI), resolve(root), run);
  return { uri, content, problems: faultsIn(outcome, '').map((each) => `${name} has a mistake: ${each}`) };
}

function faultsIn({ details }: Outcome, path: string): string[] {
  // A misspelt key is also a missing one, and a value of the wrong type is also none of the allowed values.
  const cause = details.find(({ kind }) => kind === 'forbidden-key' || kind === 'type');
  const told = details.filter(({ kind }) => !cause || (kind !== 'missing' && kind !== 'values'));
  return told.flatMap((detail) =>
    detail.kind === 'child' ? faultsIn(detail.outcome, extended(path, detail.step)) : describe(detail, path),
  );
}

const extended = (path: string, step: string | number) =>
  typeof step === 'number' ? `${path}[${step}]` : path ? `${path}.${step}` : step;

function describe(detail: Detail, path: string): string[] {
  const subject = path ? `"${path}"` : 'its content';
  switch (detail.kind) {
    case 'forbidden-key':
      return [unknownKey(detail.member.name, path, detail.schema.names('properties'))];
    case 'missing':
      return detail.names.map((name) => `${subject} needs the key "${name}".`);
    case 'type':
      return [`${subject} must be ${detail.types.map((type) => TYPE_NAMES.get(type) ?? `a ${type}`).join(' or ')}.`];
    case 'values':
      return [`${subject} must be one of ${detail.values.map((value) => JSON.stringify(value)).join(', ')}.`];
    case 'pattern':
      return [`${subject} is not valid. ${detail.schema.text('patternErrorMessage') ?? ''}`.trim()];
    default:
      return [];
  }
}

function unknownKey(name: string, path: string, known: readonly string[]): string {
  if (USER_ONLY.test(name)) return `"${name}" counts only in the user's own settings or environment.`;
  const meant = nearest(name, known);
  return `the key "${extended(path, name)}" is unknown.${meant ? ` Did you mean "${meant}"?` : ''}`;
}
