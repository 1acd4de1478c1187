// Runs the cases of a test file.
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isViolation, type Code } from '../../base/codes.js';
import { Refusal } from '../../base/errors.js';
import { canonicalUri } from '../../base/uri.js';
import { explain } from '../../schema/explain/explain.js';
import type { Schema } from '../../schema/schema.js';
import { stringAt } from '../../syntax/members.js';
import { follow, memberPlace, rootPlace, stepInto, type Place } from '../../syntax/place.js';
import type { Source, Span } from '../../syntax/source.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';
import { valueOf } from '../../syntax/value.js';
import { resolvePath } from '../../workspace/locations.js';
import type { Problem } from '../../workspace/problem.js';
import type { FileContext } from '../context.js';
import { count } from '../diagnostics/message-text.js';
import { problemsOf } from '../diagnostics/violations.js';
import { loadInlineSchema, loadTarget } from './schemas.js';

export interface CaseRun extends Span {
  /** With that of its group, if it has one. */
  readonly description: string;
  /** Why it failed or could not be run, placed in the test file. */
  readonly problem: Problem | undefined;
}

export interface TestRun {
  readonly cases: CaseRun[];
  /** The schemas that would not load. Their cases are left out. */
  readonly problems: Problem[];
}

/** With one of these, part of the schema was not applied. */
const UNCHECKED: readonly Code[] = ['schema-unavailable', 'broken-reference', 'unusable-pattern'];
const UNREADABLE: readonly Code[] = ['missing-file', 'syntax', 'limit'];
/** These leave no doubt about a data file's value. */
const HARMLESS: readonly Code[] = ['comment', 'trailing-comma', 'recursive-alias'];

const spanOf = ({ start, end }: Span): Span => ({ start, end });

function itemsOf(list: Place<ValueNode> | undefined): Place<ValueNode>[] {
  const node = list && resolve(list.node);
  return node?.kind === 'array' ? node.children.flatMap((_, index) => stepInto(list!, index) ?? []) : [];
}

/** Cases that are not well-formed are left out: the schema of test files says what is wrong with them. */
export async function runTests(file: FileContext): Promise<TestRun> {
  const result: TestRun = { cases: [], problems: [] };
  const roots = file.source.documents.flatMap((document) => rootPlace(document) ?? []);
  const groups = roots.flatMap((root) => (root.node.kind === 'array' ? itemsOf(root) : root));
  for (const [index, group] of groups.entries()) {
    const subjects = subjectsOf(file, group, index);
    for (const { place, name, load } of subjects) {
      const prefix = [stringAt(group.node, 'description'), subjects.length > 1 ? name : undefined];
      try {
        const schema = await load();
        for (const [position, test] of itemsOf(stepInto(group, 'tests')).entries()) {
          const names = [...prefix, stringAt(test.node, 'description') ?? `case ${position + 1}`];
          const run = await runCase(file, schema, test);
          if (run) result.cases.push({ ...run, description: names.filter(Boolean).join(': ') });
        }
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        result.problems.push({ ...spanOf(place), code: 'schema-unavailable', message: error.message });
      }
    }
  }
  return result;
}

/** A schema that a group's cases are run against. */
interface TestSubject {
  readonly place: Span;
  readonly name?: string;
  readonly load: () => Promise<Schema>;
}

function subjectsOf(file: FileContext, group: Place<ValueNode>, index: number): TestSubject[] {
  const [inline, target] = [stepInto(group, 'schema'), stepInto(group, 'target')];
  if (!target) return inline ? [{ place: inline, load: () => loadInlineSchema(file, inline.node, index) }] : [];
  return [target, ...itemsOf(target)].flatMap((place) => {
    const name = valueOf(place.node);
    return typeof name === 'string' && name ? { place, name, load: () => loadTarget(file, name) } : [];
  });
}

async function runCase(file: FileContext, schema: Schema, test: Place<ValueNode>) {
  const valid = memberPlace(test, 'valid');
  const expectsValid = valid && valueOf(valid.node.value);
  const [data, dataPath] = [stepInto(test, 'data'), stringAt(test.node, 'dataPath')];
  const hasOneValue = (data === undefined) !== (dataPath === undefined);
  if (!valid || typeof expectsValid !== 'boolean' || !hasOneValue) return undefined;
  const found = data
    ? await problemsOfValue(file, file, schema, data)
    : await problemsOfFile(file, schema, dataPath!, stepInto(test, 'dataPath')!);
  return { ...spanOf(follow(test)), problem: problemOfCase(found, expectsValid, valid) };
}

/** @param expectation where the case says what it expects */
function problemOfCase(found: readonly Problem[], expectsValid: boolean, expectation: Span): Problem | undefined {
  const [violation, ...others] = found.filter(({ code }) => isViolation(code));
  if (violation) {
    if (!expectsValid) return undefined;
    const more = others.length ? ` It has ${count(others.length, 'more problem')}.` : '';
    const message = `This case should be valid, but the schema refuses it. ${violation.message}${more}`;
    return { ...spanOf(violation), code: 'failing-test', message, rule: violation.rule };
  }
  // With no violation, the verdict holds only if all the data has met all of the schema.
  const obstacle = found.find(({ code }) => UNCHECKED.includes(code) || UNREADABLE.includes(code));
  if (obstacle) return { ...spanOf(obstacle), code: obstacle.code, message: obstacle.message };
  const message = 'This case should be invalid, but the schema accepts it.';
  return expectsValid ? undefined : { ...spanOf(expectation), code: 'failing-test', message };
}

type TextOfValue = Pick<FileContext, 'source' | 'positionAt'>;

function problemsOfValue(
  file: FileContext,
  text: TextOfValue,
  schema: Schema,
  value: Place<ValueNode>,
): Promise<Problem[]> {
  return file.evaluate((run) => {
    try {
      return problemsOf(text, explain(schema, resolve(value.node), run), value, run);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return [
        { ...spanOf(value), code: 'limit', message: 'The data and its schema are nested too deeply to be checked.' },
      ];
    }
  });
}

/** Each is placed on the path in the test file, and names its line in the data file. */
async function problemsOfFile(file: FileContext, schema: Schema, path: string, at: Span): Promise<Problem[]> {
  const source = await file.workspace.files.parsed(resolvePath(path, canonicalUri(file.uri)));
  const roots = source?.documents.flatMap((document) => rootPlace(document) ?? []) ?? [];
  if (!source || !roots.length) {
    const message = source ? `${path} holds no value.` : `Cannot read ${path}.`;
    return [{ ...spanOf(at), code: 'missing-file', message }];
  }
  const text = textOf(source);
  const mistake = source.problems.find(({ code }) => !HARMLESS.includes(code));
  const problems: Problem[] = mistake
    ? [{ ...spanOf(mistake), code: 'syntax', message: mistake.message }]
    : (await Promise.all(roots.map((root) => problemsOfValue(file, text, schema, root)))).flat();
  return problems.map(({ start, code, message, rule }) => {
    return { ...spanOf(at), code, rule, message: `${path}:${text.positionAt(start).line + 1}: ${message}` };
  });
}

function textOf(source: Source): TextOfValue {
  const lines = TextDocument.create('', '', 0, source.text);
  return { source, positionAt: (offset) => lines.positionAt(offset) };
}

/** For the editor. A broken reference that many cases run into is shown once. */
export async function testProblems(file: FileContext): Promise<Problem[]> {
  const { cases, problems } = await runTests(file);
  const all = [...problems, ...cases.flatMap(({ problem }) => problem ?? [])];
  const isFirst = (problem: Problem) => all.find(({ message }) => message === problem.message) === problem;
  return all.filter((problem) => !UNCHECKED.includes(problem.code) || isFirst(problem));
}
