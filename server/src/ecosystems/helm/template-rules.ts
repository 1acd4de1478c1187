// What `helm template` would stumble over with the chart's own values: a field of nothing, or an unknown template.
import { nearest } from '../../base/similarity.js';
import { hasAllMembers, memberOf, membersOf } from '../../syntax/members.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';
import type { Problem } from '../../workspace/problem.js';
import { nodeAt } from '../tree-paths.js';
import type { Charts, TemplateLibrary } from './charts.js';
import type { Token } from './template/actions.js';
import { parseTemplate, type FieldChain, type TemplateName } from './template/parse.js';
import { isRendered } from './template/reach.js';

export async function templateProblems(text: string, folder: string, charts: Charts): Promise<Problem[]> {
  const { chains, names, problems } = parseTemplate(text);
  if (problems.length || !(chains.length + names.length)) return [];
  const [values, library, subcharts, parent, overrides] = await Promise.all([
    charts.valuesAt(`${folder}values.yaml`),
    charts.library(folder),
    charts.subcharts(folder),
    charts.parent(folder),
    charts.overrides(folder),
  ]);
  const root = values?.root;
  const unknownNames = names.filter(({ text: name, isDefinition }) => !isDefinition && !library.names.has(name));
  // A parent chart has values of its own, and a library that we cannot read may merge some in.
  const areValuesKnown = !parent && !library.changesValues && !(library.open && unknownNames.length);
  const isSure = (use: FieldChain | TemplateName) =>
    areValuesKnown && !use.mayBeSkipped && isRendered(use.branch, root);
  const found = library.open ? [] : unknownNames.flatMap((name) => templateProblem(name, library, isSure(name)));
  if (!root || values.source.problems.length || subcharts.some(({ importsValues }) => importsValues)) return found;
  for (const chain of chains) {
    const [first, ...path] = [...chain.base, ...chain.fields.map(({ text: name }) => name)];
    const isSupplied = path[0] === 'global' || subcharts.some(({ key }) => key === path[0]);
    if (first !== 'Values' || isSupplied) continue;
    const problem = valueProblem(chain, path, root, isSure(chain));
    if (problem && !overrides.some((file) => nodeAt(file.root, ...path.slice(0, problem.depth + 1))))
      found.push(problem.problem);
  }
  return found;
}

function withGuess(problem: Problem, { start, end }: Token, meant: string | undefined): Problem {
  if (meant === undefined) return problem;
  const remedies = [
    { kind: 'edit' as const, title: `Change to "${meant}"`, edits: () => [{ start, end, text: meant }] },
  ];
  return { ...problem, message: `${problem.message} Did you mean "${meant}"?`, remedies };
}

function templateProblem(name: TemplateName, library: TemplateLibrary, isSure: boolean): Problem[] {
  // A file is a template too, named by its path.
  if (name.text.includes('/')) return [];
  const { start, end, text } = name;
  const message = `No template "${text}" is defined in this chart.`;
  const code = isSure ? 'unknown-name' : 'possible-typo';
  return [withGuess({ start, end, code, message }, name, nearest(text, library.names))];
}

/** A missing last field renders as nothing. Only a field of what is missing stops Helm. */
function valueProblem(chain: FieldChain, path: readonly string[], root: ValueNode, isSure: boolean) {
  let node = resolve(root);
  for (const [depth, name] of path.entries()) {
    if (node.kind !== 'object' || !hasAllMembers(node)) return undefined;
    const member = memberOf(node, name);
    if (member) {
      node = resolve(member.value);
      continue;
    }
    const field = chain.fields.at(depth - path.length);
    const next = path[depth + 1];
    const isRefused = isSure && next !== undefined;
    const keys = membersOf(node).map((each) => each.name);
    const meant = nearest(name, keys, isRefused ? 'likely' : 'sure');
    if (!field || !name || (!isRefused && (meant === undefined || chain.isOptional))) return undefined;
    const missing = `values.yaml has no "${path.slice(0, depth + 1).join('.')}"`;
    const message = isRefused ? `${missing}, so Helm cannot read its field "${next}".` : `${missing}.`;
    const problem: Problem = {
      start: field.start,
      end: field.end,
      code: isRefused ? 'unknown-name' : 'possible-typo',
      message,
    };
    return { depth, problem: withGuess(problem, field, meant) };
  }
  return undefined;
}
