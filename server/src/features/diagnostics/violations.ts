// Turns findings into problems: worded, placed, and shown once however many aliases lead to them.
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
import type { Problem } from '../../workspace/problem.js';
import { RangeLocator } from './range-locator.js';
import { valueProblem } from './value-problems.js';
import { quote, sentence, showNode } from './words.js';

/** What a schema has to say about the value at a place. */
export const violations = (file: FileContext, schema: Schema, place: Place<ValueNode>, run: Run): Problem[] =>
  problemsOf(file, explain(schema, resolve(place.node), run), place, run);

interface Occurrence {
  readonly problem: Problem;
  /** The alias through which the faulty text got here. */
  readonly alias: Place | undefined;
  /** Where the problem stands on an alias: the value behind it. */
  readonly anchored: Place | undefined;
}

export function problemsOf(file: FileContext, findings: readonly Finding[], root: Place<ValueNode>, run: Run) {
  const scene = new RangeLocator(file.source.text, root, run);
  const bySource = new Map<string, Occurrence[]>();
  for (const finding of findings) {
    const { trail, fault } = finding;
    const place = scene.placeOf(trail);
    let problem = word(finding, scene);
    if (fault.message) problem = { ...problem, message: fillPlaceholders(problem.message, place) };
    const property = 'member' in fault ? scene.propertyOf(trail, fault) : undefined;
    const anchored = !property && place.node.kind === 'alias' ? follow(place) : undefined;
    const source = property ?? anchored ?? place;
    const detail = fault.kind === 'missing' ? fault.options.join() : fault.kind === 'breach' ? breachId(fault) : '';
    const id = `${source.start} ${source.end} ${problem.code} ${fault.kind === 'trouble' ? fault.message : detail}`;
    const occurrence = { problem, alias: source.via, anchored };
    if (!bySource.get(id)?.push(occurrence)) bySource.set(id, [occurrence]);
  }
  return [...bySource.values()].map((occurrences) => once(occurrences, file, scene));
}

const breachId = ({ breach, rule }: FaultOf<'breach'>) => (breach.kind === 'repeat' ? breach.index : rule.keyword);

function word(finding: Finding, scene: RangeLocator): Problem {
  const { trail, fault } = finding;
  switch (fault.kind) {
    case 'value':
      return valueProblem(trail, fault, scene);
    case 'missing':
      return missingProblem(trail, fault, scene);
    case 'breach':
      return collectionProblem(trail, fault, scene);
    case 'either':
      return eitherProblem(trail, fault, scene);
    case 'deprecated':
      return deprecation(trail, fault, scene);
    case 'trouble':
      return { ...scene.headSpan(scene.placeOf(trail)), code: fault.code, message: fault.message, rule: fault.rule };
    default:
      return keyProblem(finding, fault, scene);
  }
}

function deprecation(trail: NodePath, { ofValue, rule }: FaultOf<'deprecated'>, scene: RangeLocator): Problem {
  const place = scene.placeOf(trail);
  const key = !ofValue && isKind(place.parent, 'property') ? place.parent.node.name : undefined;
  const value = trail.node.kind === 'scalar' ? `The value ${showNode(trail.node)}` : 'This form';
  const advice = rule.schema.text('deprecationMessage')?.trim();
  return {
    ...(key === undefined ? scene.valueSpan(place) : scene.headSpan(place)),
    code: 'deprecated',
    message: advice || `${key === undefined ? value : `The key ${quote(key)}`} is deprecated.`,
    rule,
  };
}

/** The occurrence in the text itself where there is one, naming the aliases that carry it elsewhere. */
function once(occurrences: readonly Occurrence[], file: FileContext, scene: RangeLocator): Problem {
  const { problem, anchored } = occurrences.find(({ alias }) => !alias) ?? occurrences[0]!;
  const aliases = [...new Map(occurrences.flatMap(({ alias }) => (alias ? [[alias.start, alias]] : []))).values()];
  const other = anchored ?? aliases[0];
  if (!other) return problem;
  const line = file.positionAt(other.start).line + 1;
  const note = anchored
    ? `The value comes from line ${line}.`
    : `Line ${line} uses this through ${scene.textOf(other)}.`;
  const related = anchored
    ? [{ ...scene.valueSpan(anchored as Place<ValueNode>), message: 'The value is written here.' }]
    : aliases.map(({ start, end }) => ({ start, end, message: 'It is used here.' }));
  return {
    ...problem,
    message: `${sentence(problem.message)} ${note}`,
    related: [...(problem.related ?? []), ...related],
  };
}
