// Gives each finding a message and a range. A mistake that several aliases lead to is reported once.
import { explain } from '../../schema/explain/explain.js';
import type { FaultOf } from '../../schema/explain/fault.js';
import type { Finding, NodePath } from '../../schema/explain/findings.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { follow, isKind, type Place } from '../../syntax/place.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';
import type { FileContext } from '../context.js';
import { eitherProblem } from './branch-problems.js';
import { collectionProblem } from './collection-problems.js';
import { keyProblem, missingProblem } from './key-problems.js';
import { fillPlaceholders } from './placeholders.js';
import type { Value } from '../../syntax/value.js';
import type { FixIntent, Problem } from '../../workspace/problem.js';
import { RangeLocator } from './range-locator.js';
import { reviewed } from './tool-review.js';
import type { ToolRules } from '../../workspace/tool-rules.js';
import { valueProblem } from './value-problems.js';
import { quote, sentence, showNode } from './message-text.js';

/** Validates the value at a place against a schema. */
export const violations = (file: FileContext, schema: Schema, place: Place<ValueNode>, run: Run): Problem[] =>
  problemsOf(file, explain(schema, resolve(place.node), run), place, run);

interface Occurrence {
  readonly problem: Problem;
  /** The alias through which validation reached the invalid text. */
  readonly alias: Place | undefined;
  /** If the problem is on an alias itself, the anchored value. */
  readonly anchored: Place | undefined;
}

type FileText = Pick<FileContext, 'source' | 'positionAt'>;

export function problemsOf(
  file: FileText,
  findings: readonly Finding[],
  root: Place<ValueNode>,
  run: Run,
  tools: readonly ToolRules[] = [],
) {
  const locator = new RangeLocator(file.source.text, root, run);
  const bySource = new Map<string, Occurrence[]>();
  for (const finding of findings) {
    const { nodePath, fault } = finding;
    const place = locator.placeOf(nodePath);
    let problem = reviewed(problemOf(finding, locator), finding, place, file.source, tools);
    if (!problem) continue;
    if (fault.message && fault.kind !== 'vendor')
      problem = { ...problem, message: fillPlaceholders(problem.message, place) };
    const property = 'member' in fault ? locator.propertyOf(nodePath, fault) : undefined;
    const anchored = !property && place.node.kind === 'alias' ? follow(place) : undefined;
    const source = property ?? anchored ?? place;
    const detail =
      fault.kind === 'missing' ? fault.options.join() : fault.kind === 'violation' ? violationId(fault) : '';
    const id = `${source.start} ${source.end} ${problem.code} ${fault.kind === 'schema-error' || fault.kind === 'vendor' ? problem.message : detail}`;
    const occurrence = { problem, alias: source.via, anchored };
    if (!bySource.get(id)?.push(occurrence)) bySource.set(id, [occurrence]);
  }
  return [...bySource.values()].map((occurrences) => mergeOccurrences(occurrences, file, locator));
}

const violationId = ({ violation, rule }: FaultOf<'violation'>) =>
  violation.kind === 'repeat' ? violation.index : rule.keyword;

function problemOf(finding: Finding, locator: RangeLocator): Problem {
  const { nodePath, fault } = finding;
  switch (fault.kind) {
    case 'value':
      return valueProblem(nodePath, fault, locator);
    case 'missing':
      return missingProblem(nodePath, fault, locator);
    case 'violation':
      return collectionProblem(nodePath, fault, locator);
    case 'either':
      return eitherProblem(nodePath, fault, locator);
    case 'vendor':
      return vendorProblem(nodePath, fault, locator);
    case 'deprecated':
      return deprecation(nodePath, fault, locator);
    case 'schema-error':
      return {
        ...locator.headSpan(locator.placeOf(nodePath)),
        code: fault.code,
        message: fault.message,
        rule: fault.rule,
      };
    default:
      return keyProblem(finding, fault, locator);
  }
}

function vendorProblem(path: NodePath, { failure, rule }: FaultOf<'vendor'>, locator: RangeLocator): Problem {
  const { code, message, onKey, replacement } = failure;
  const place = locator.placeOf(path);
  const { parent } = place;
  const fixWith = (value: Value): FixIntent =>
    onKey && isKind(parent, 'property') && typeof value === 'string'
      ? { kind: 'rename-key', property: parent, name: value }
      : { kind: 'replace-value', place, value };
  return {
    ...(onKey ? locator.headSpan(place) : locator.valueSpan(place)),
    code,
    message,
    rule,
    remedies: replacement === undefined ? [] : [fixWith(replacement)],
  };
}

function deprecation(path: NodePath, { ofValue, rule }: FaultOf<'deprecated'>, locator: RangeLocator): Problem {
  const place = locator.placeOf(path);
  const key = !ofValue && isKind(place.parent, 'property') ? place.parent.node.name : undefined;
  const value = path.node.kind === 'scalar' ? `The value ${showNode(path.node)}` : 'This form';
  const advice = rule.schema.text('deprecationMessage')?.trim();
  return {
    ...(key === undefined ? locator.valueSpan(place) : locator.headSpan(place)),
    code: 'deprecated',
    message: advice || `${key === undefined ? value : `The key ${quote(key)}`} is deprecated.`,
    rule,
  };
}

/** One problem for all occurrences: the one reached without an alias if there is one, with the aliases as related places. */
function mergeOccurrences(occurrences: readonly Occurrence[], file: FileText, locator: RangeLocator): Problem {
  const { problem, anchored } = occurrences.find(({ alias }) => !alias) ?? occurrences[0]!;
  const aliases = [...new Map(occurrences.flatMap(({ alias }) => (alias ? [[alias.start, alias]] : []))).values()];
  const other = anchored ?? aliases[0];
  if (!other) return problem;
  const line = file.positionAt(other.start).line + 1;
  const note = anchored
    ? `The value comes from line ${line}.`
    : `Line ${line} uses this through ${locator.textOf(other)}.`;
  const related = anchored
    ? [{ ...locator.valueSpan(anchored as Place<ValueNode>), message: 'The value is written here.' }]
    : aliases.map(({ start, end }) => ({ start, end, message: 'It is used here.' }));
  return {
    ...problem,
    message: `${sentence(problem.message)} ${note}`,
    related: [...(problem.related ?? []), ...related],
  };
}
