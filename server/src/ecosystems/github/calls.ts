// What a call of a local reusable workflow or action must give it. The index of names finds what it must not.
import { membersOf, stringAt } from '../../syntax/members.js';
import { childPlace, childPlaces, isKind, stepInto, valuePlace, type Place } from '../../syntax/place.js';
import { ListFilter } from '../../syntax/search/list-filter.js';
import { resolve, type PropertyNode, type ValueNode } from '../../syntax/tree.js';
import type { Problem } from '../../workspace/problem.js';
import type { RuleContext } from '../../workspace/tool-rules.js';
import { hasEvent } from './events.js';
import { membersAt, nodeAt, scalarAt } from '../tree-paths.js';
import { calleeOf } from './callees.js';
import { LOCAL } from './uses.js';

const jobsWithPaths = new ListFilter();

/** The jobs and steps with a local `uses`. After an edit, only the job that changed is searched for a path again. */
function localCalls({ root, source }: RuleContext): { call: Place<ValueNode>; isJob: boolean }[] {
  const jobs = stepInto(root, 'jobs');
  if (!isKind(jobs, 'object')) return [];
  return jobsWithPaths
    .children(jobs, ({ start, end }) => /[.$]\//.test(source.text.slice(start, end)))
    .flatMap((index) => {
      const job = valuePlace(childPlace(jobs, index) as Place<PropertyNode>);
      const steps = stepInto(job, 'steps');
      const calls = [job, ...(isKind(steps, 'array') ? (childPlaces(steps) as Place<ValueNode>[]) : [])];
      return calls.map((call) => ({ call, isJob: call === job }));
    })
    .filter(({ call }) => call.node.kind === 'object' && LOCAL.test(stringAt(call.node, 'uses') ?? ''));
}

export async function callProblems(context: RuleContext): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const { call, isJob } of localCalls(context)) {
    const root = (await calleeOf(stringAt(call.node, 'uses'), context))?.source.documents[0]!.root;
    if (!root) continue;
    const { start, end } = stepInto(call, 'uses')!;
    if (!isJob) {
      // GitHub runs an action without the inputs that it requires.
      const names = missingIn(call.node, 'with', nodeAt(root, 'inputs')).filter(
        (each) => !nodeAt(each.value, 'default'),
      );
      for (const { name } of names)
        problems.push({ start, end, code: 'possible-violation', message: `This action requires the input "${name}".` });
    } else if (!hasEvent(root, 'workflow_call')) {
      problems.push({
        start,
        end,
        code: 'not-allowed',
        message: 'This workflow cannot be called: it has no "workflow_call" event.',
      });
    } else {
      const inputs = nodeAt(root, 'on', 'workflow_call', 'inputs');
      const missing = [
        ...missingIn(call.node, 'with', inputs).map(({ name }) => `input "${name}"`),
        ...missingIn(call.node, 'secrets', nodeAt(root, 'on', 'workflow_call', 'secrets')).map(
          ({ name }) => `secret "${name}"`,
        ),
      ];
      for (const each of missing)
        problems.push({ start, end, code: 'missing-key', message: `This workflow requires the ${each}.` });
      problems.push(...typeProblems(call, inputs));
    }
  }
  return problems;
}

const isSameKey = (a: { name: string }) => (b: { name: string }) => a.name.toLowerCase() === b.name.toLowerCase();

/** The required declarations that the call has no key for. None where it has a key too many, which is the mistake then. */
function missingIn(call: ValueNode, section: string, declared: ValueNode | undefined): PropertyNode[] {
  const written = nodeAt(call, section);
  const given = written && resolve(written);
  if (given && given.kind !== 'object') return [];
  const [keys, declarations] = [given ? membersOf(given) : [], membersAt(declared)];
  if (keys.some((key) => !declarations.some(isSameKey(key)))) return [];
  return declarations.filter((each) => scalarAt(each.value, 'required') === true && !keys.some(isSameKey(each)));
}

function typeProblems(call: Place<ValueNode>, inputs: ValueNode | undefined): Problem[] {
  return membersAt(call.node, 'with').flatMap((given): Problem[] => {
    const type = stringAt(membersAt(inputs).find(isSameKey(given))?.value, 'type');
    const value = scalarAt(given.value);
    if (type !== 'boolean' && type !== 'number') return [];
    if (value === undefined || value === null || typeof value === type || String(value).includes('${{')) return [];
    const { start, end } = stepInto(stepInto(call, 'with')!, given.name)!;
    return [{ start, end, code: 'wrong-type', message: `The workflow takes a ${type} for "${given.name}".` }];
  });
}
