// The value of YAML's `<<` must be a mapping or a list of mappings.
import type { SyntaxRepair } from '../mistake.js';
import type { SyntaxProblem } from '../source.js';
import { resolve, type PropertyNode, type ValueNode } from '../tree.js';
import { inQuotes } from './parse-state.js';

const anchorName = () => /^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u;

/** An opaque value may turn out to be a mapping. */
const isNoMapping = (node: ValueNode): boolean => ['scalar', 'array'].includes(resolve(node).kind);

/**
 * @param value the property's value, with its aliases resolved
 * @param start where the property starts
 */
export function checkMerge(property: PropertyNode, value: ValueNode, start: number, problems: SyntaxProblem[]): void {
  const valueStart = start + property.valueOffset;
  const report = (node: ValueNode, at: number): void => void problems.push(mergeProblem(node, at, start));
  const target = resolve(value);
  if (value.kind === 'array') {
    value.children.forEach((item, index) => isNoMapping(item) && report(item, valueStart + value.offsets[index]!));
  } else if (target.kind === 'array' ? target.children.some(isNoMapping) : isNoMapping(target)) {
    report(value, valueStart);
  }
}

function mergeProblem(node: ValueNode, start: number, keyStart: number): SyntaxProblem {
  const problem = (advice: string, from: number, length: number, repair?: SyntaxRepair): SyntaxProblem => ({
    code: 'invalid-merge',
    message: `"<<" can merge only mappings. ${advice}`,
    ...(repair && { repair }),
    start: from,
    end: from + length,
  });
  const toAlias = (name: string, replaces: number) => ({ title: `Change to *${name}`, replaces, text: '*' });
  if (node.kind === 'alias')
    return problem(`${inQuotes(`*${node.name}`)} stands for something else.`, start, node.length);
  if (node.length === 0 && node.anchor) {
    const { name, offset } = node.anchor;
    const advice = `"&" defines an anchor. To use one, write ${inQuotes(`*${name}`)}.`;
    return problem(advice, start + offset, name.length + 1, toAlias(name, 1));
  }
  if (node.length === 0) return problem('Add an alias such as "*defaults", or remove the line.', keyStart, '<<'.length);
  const word = node.kind === 'scalar' && node.style === 'plain' ? node.value : undefined;
  if (typeof word !== 'string' || !anchorName().test(word)) {
    return problem(`This is ${node.kind === 'array' ? 'a list' : 'a single value'}.`, start, node.length);
  }
  return problem(`To use an anchor, write ${inQuotes(`*${word}`)}.`, start, node.length, toAlias(word, 0));
}
