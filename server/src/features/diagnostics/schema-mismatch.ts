// A schema that was chosen by a file's name may be meant for quite another kind of file.
import { nearest } from '../../base/similarity.js';
import type { Run } from '../../schema/evaluate/run.js';
import { Declarations } from '../../schema/explain/declarations.js';
import type { Finding, NodePath } from '../../schema/explain/findings.js';
import type { Schema } from '../../schema/schema.js';
import { languageOf } from '../../syntax/languages.js';
import { membersOf } from '../../syntax/members.js';
import { resolve, type ResolvedNode } from '../../syntax/tree.js';
import type { Problem } from '../../workspace/problem.js';
import type { DocumentSchema, FileContext } from '../context.js';
import { schemaName } from '../status.js';
import { quote, sentence } from './message-text.js';

const SAMPLED_KEYS = 50;

/** How well a schema suits the top-level keys of a document, or of its first item. */
export interface SchemaFit {
  readonly keys: number;
  /** Keys that the schema names, perhaps misspelt. Negative where the document is of another type altogether. */
  readonly known: number;
  /** Known keys whose values have the right shape, and other keys whose values the schema describes and accepts. */
  readonly fitting: number;
  readonly errors: number;
}

export function fitOf(schema: Schema, root: ResolvedNode, findings: readonly Finding[], run: Run): SchemaFit {
  const errors = findings.filter(({ weight }) => weight === 'error');
  const wrongValues = new Set(errors.flatMap(({ nodePath, fault }) => (fault.kind === 'value' ? [nodePath.node] : [])));
  let [node, declared] = [root, Declarations.of([schema], run)];
  if (node.kind === 'array' && node.children[0] && !wrongValues.has(node)) {
    [node, declared] = [resolve(node.children[0]), declared.at(0, run)];
  }
  // A lone word is a first key being typed.
  if (wrongValues.has(root) && root.kind !== 'scalar') return { keys: 1, known: -1, fitting: 0, errors: errors.length };
  const members = node.kind === 'object' ? membersOf(node).slice(0, SAMPLED_KEYS) : [];
  const withErrors = new Set(errors.flatMap(({ nodePath }) => nodesOn(nodePath)));
  const fit = { keys: 0, known: 0, fitting: 0, errors: errors.length };
  for (const { name, value } of members.filter((member) => member.name !== '$schema')) {
    const resolved = resolve(value);
    const isKnown = declared.declares(name, run) || nearest(name, declared.names, 'sure') !== undefined;
    const hasWrongShape = wrongValues.has(resolved) && resolved.kind !== 'scalar';
    fit.keys++;
    if (isKnown) fit.known++;
    if (isKnown ? !hasWrongShape : declared.takesOthers && !withErrors.has(resolved)) fit.fitting++;
  }
  return fit;
}

/** The value with the error and the one around it. An error deeper inside says little of the file's kind. */
const nodesOn = ({ node, parent }: NodePath) => [node, parent?.node];

/** Whether a document with errors fits its schema so badly that the choice must be wrong. */
export function isSchemaMismatch(
  { choice, chosen }: DocumentSchema,
  root: ResolvedNode,
  findings: readonly Finding[],
  run: Run,
): boolean {
  if (!chosen || !(choice.byName || choice.guessed) || !findings.some(({ weight }) => weight === 'error')) return false;
  const { keys, known, fitting } = fitOf(chosen, root, findings, run);
  if (known < 0) return true;
  return choice.guessed ? fitting * 2 < keys : keys > 1 && Math.max(known, fitting) * 4 <= keys;
}

/** Says which schema has found the problem, and how to turn it off. */
export function withGuessExplained(problem: Problem, file: FileContext, documentSchema: DocumentSchema): Problem {
  const language = languageOf(file.source);
  const takesComments = language.allowsComments || file.kind.comments;
  const comment = `${language.lineComment} $schema: none`;
  const how = takesComments ? `put "${comment}" at its top` : 'give it the schema "none" in .schemawise.json';
  const note = `The schema ${quote(schemaName(documentSchema))} was chosen by the file's name. If that is wrong, ${how}.`;
  const remedies = [...(problem.remedies ?? []), { kind: 'turn-off-schema' as const }];
  return { ...problem, message: `${sentence(problem.message)} ${note}`, remedies };
}
