// Messages for a value that matches several `oneOf` branches, or fails several branches equally.
import { Declarations } from '../../schema/explain/declarations.js';
import {
  isFaulty,
  isNotice,
  isRefusedKey,
  type FaultOf,
  type NodeFaults,
  type PathStep,
} from '../../schema/explain/fault.js';
import type { NodePath } from '../../schema/explain/findings.js';
import { faultsOfChild } from '../../schema/explain/node-faults.js';
import { listedValues, valueFault } from '../../schema/explain/expectations.js';
import { namesIn } from '../../schema/evaluate/keywords/objects.js';
import type { Run } from '../../schema/evaluate/run.js';
import type { Schema } from '../../schema/schema.js';
import { fileNameOf } from '../../base/uri.js';
import { membersOf } from '../../syntax/members.js';
import { memberPlace, stepInto } from '../../syntax/place.js';
import { describeSchema, describeExpectations, nearestValues } from './expectation.js';
import { describeOptions } from './key-problems.js';
import type { Problem } from '../../workspace/problem.js';
import { subjectOf, type RangeLocator } from './range-locator.js';
import { count, join, joinSome, quote, quoteAll, showNode } from './message-text.js';

const MAX_OPTIONS = 4;

function branchName(branch: Schema, run: Run): string {
  const reference = branch.text('$ref');
  const title = [branch, ...branch.referenced(run)].map((each) => each.text('title')).find(Boolean);
  const name = title ?? (reference && fileNameOf(reference.replace('#', '/')));
  if (name) return quote(name);
  const required = namesIn(branch.keywords.required);
  const description = required.length ? `with ${quoteAll(required)}` : describeSchema(branch, run);
  return `form ${Number(branch.path.at(-1)) + 1}${description ? ` (${description})` : ''}`;
}

export function ambiguityProblem(
  path: NodePath,
  branches: readonly Schema[],
  locator: RangeLocator,
): Partial<Problem> & Pick<Problem, 'message'> {
  const { node } = path;
  const place = locator.placeOf(path);
  const names = joinSome([...new Set(branches.map((branch) => branchName(branch, locator.run)))], 'and', MAX_OPTIONS);
  const fits = `${branches.length === 2 && names.includes(' and ') ? 'both ' : ''}${names}`;
  const clash = `matches ${fits}, but only one may apply`;
  const declared = branches.map((branch) => Declarations.of([branch], locator.run));
  if (node.kind !== 'object') {
    // Branches with `properties` but no `type` all accept a non-object, so the real mistake is the type.
    if (declared.every(({ names, schemas }) => names.size > 0 && !schemas.some((schema) => schema.keywords.type))) {
      const message = `Expected an object${subjectOf(path)}, but found ${showNode(node)}.`;
      return { ...locator.valueSpan(place), code: 'wrong-type', message };
    }
    return { ...locator.valueSpan(place), message: `${capitalize(showNode(node))} ${clash}.` };
  }

  const ownKeys = (keysOf: (declarations: Declarations) => Iterable<string>) => {
    const all = declared.map((each) => new Set(keysOf(each)));
    return all.map((keys) => [...keys].filter((key) => !all.every((other) => other.has(key))));
  };
  const present = new Set(membersOf(node).map((member) => member.name));
  const distinguishingKeys = [ownKeys(requiredKeys), ownKeys((each) => each.names)];
  for (const keys of distinguishingKeys) {
    const given = keys.map((own) => own.find((key) => present.has(key)));
    const properties = [...new Set(given)].flatMap((key) => (key !== undefined && memberPlace(place, key)) || []);
    const last = properties.sort((a, b) => a.start - b.start).pop();
    if (!last || !properties.length) continue;
    const others = quoteAll(properties.map((property) => property.node.name));
    const message = `The key ${quote(last.node.name)} cannot be used together with ${others}: the object ${clash}.`;
    return { ...locator.keySpan(last), message };
  }
  const deciding = [...new Set(distinguishingKeys[1]!.flat())].filter((key) => !present.has(key));
  const advice = deciding.length ? ` They differ in ${quoteAll(deciding)}.` : '';
  return { message: `This object ${clash}.${advice}` };
}

const requiredKeys = ({ schemas }: Declarations) => schemas.flatMap((schema) => namesIn(schema.keywords.required));

const capitalize = (text: string) => text.replace(/^./, (first) => first.toUpperCase());

export function eitherProblem(path: NodePath, fault: FaultOf<'either'>, locator: RangeLocator): Problem {
  const place = locator.placeOf(path);
  const edits = [...new Set(fault.options.map((nodeFaults) => describeFirstFix(nodeFaults, [], locator.run)))];
  const step = fault.options.map(firstStep).find((each) => each !== undefined);
  const child = step === undefined ? undefined : stepInto(place, step);
  const shown = edits.slice(0, MAX_OPTIONS).join(', or ');
  return {
    ...(child ? locator.headSpan(child) : locator.headSpan(place)),
    code: 'no-match',
    message: fault.message ?? `None of the allowed forms${subjectOf(path)} fits: ${shown}.`,
    rule: fault.rule,
  };
}

function firstStep({ faults, children }: NodeFaults): PathStep | undefined {
  const key = faults.find((fault) => fault.kind === 'forbidden');
  return key?.member.name ?? [...children].find(([, child]) => isFaulty(child))?.[0];
}

/** The first change that one branch needs, in the imperative, such as `remove "port"`. */
function describeFirstFix(nodeFaults: NodeFaults, path: readonly PathStep[], run: Run): string {
  const last = path.at(-1);
  const target = last === undefined ? 'it' : typeof last === 'number' ? `item ${last + 1}` : quote(last);
  const expectations = valueFault(nodeFaults)?.expectations;
  const wanted =
    expectations && describeExpectations(expectations, nearestValues(listedValues(expectations), undefined), run);
  if (expectations) return wanted ? `make ${target} ${wanted}` : `remove ${target}`;
  const refused = nodeFaults.faults.filter(isRefusedKey).map((each) => each.member.name);
  const fault = nodeFaults.faults.find((each) => !isNotice(each));
  const missing = nodeFaults.faults.find((each) => each.kind === 'missing');
  const edits = [
    refused.length ? [`remove ${quoteAll(refused)}`] : [],
    missing ? [`add ${describeOptions(missing.options)}${last === undefined ? '' : ` to ${target}`}`] : [],
  ].flat();
  if (edits.length) return join(edits, 'and');
  if (fault?.kind === 'either') return describeFirstFix(fault.options[0]!, path, run);
  if (fault?.kind === 'violation' && fault.violation.kind === 'size') {
    const noun = /Items$|^items$/.test(fault.rule.keyword) ? 'item' : 'key';
    return `give ${target} ${fault.violation.upper ? 'at most' : 'at least'} ${count(fault.violation.limit, noun)}`;
  }
  if (fault) return `change ${target} to meet the schema's "${fault.rule.keyword}"`;
  const [step, child] = [...nodeFaults.children].find(([, each]) => isFaulty(each))!;
  return describeFirstFix(faultsOfChild(child, run), [...path, step], run);
}
