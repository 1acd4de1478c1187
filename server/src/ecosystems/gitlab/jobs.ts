// The rules that hold for a job once GitLab has merged its includes and all that it extends.
import { nearest } from '../../base/similarity.js';
import { hasAllMembers } from '../../syntax/members.js';
import {
  childPlace,
  childPlaces,
  follow,
  keyPlace,
  memberPlace,
  stepInto,
  valuePlace,
  type Place,
} from '../../syntax/place.js';
import { CachedNodeSearch } from '../../syntax/search/cached-node-search.js';
import { resolve, UNKNOWN_VALUE, type PropertyNode, type ValueNode } from '../../syntax/tree.js';
import type { Problem } from '../../workspace/problem.js';
import type { RuleContext } from '../../workspace/tool-rules.js';
import { itemsAt, membersAt, nodeAt, scalarAt } from '../tree-paths.js';
import { pipelineOf } from './includes.js';
import { GLOBAL_KEYS } from './name-schema.js';

export const DEFAULT_STAGES = ['build', 'test', 'deploy'];
const RUN_KEYS = ['script', 'run', 'trigger'];

/** GitLab's own limit. */
const MAX_EXTENDS_DEPTH = 10;

/** Undefined for anything but a string that is known as it is written. */
function textOf(node: ValueNode | undefined, ...path: string[]): string | undefined {
  const value = scalarAt(node, ...path);
  return typeof value === 'string' && !value.includes('$[[') ? value : undefined;
}

class MergedPipeline {
  /** For each top-level key, its values with the one that wins first. */
  private readonly entries = new Map<string, ValueNode[]>();
  private readonly values = new Map<string, ValueNode | undefined>();

  constructor(roots: readonly (ValueNode | undefined)[]) {
    for (const { name, value } of roots.flatMap((root) => membersAt(root))) {
      this.entries.set(name, [value, ...(this.entries.get(name) ?? [])]);
    }
  }

  /** Undefined where they are not all known. */
  get stages(): string[] | undefined {
    const [written] = this.entries.get('stages') ?? [];
    const names = written ? itemsAt(written).map((item) => textOf(item)) : DEFAULT_STAGES;
    return names.length && names.every((name) => name !== undefined) ? ['.pre', ...names, '.post'] : undefined;
  }

  /** A job's value for a key, through `extends`. `UNKNOWN_VALUE` where we cannot tell. */
  valueOf(job: string, key: string, depth = 0): ValueNode | undefined {
    const id = `${job}\0${key}`;
    if (!this.values.has(id)) this.values.set(id, this.find(job, key, depth));
    return this.values.get(id);
  }

  stageOf(job: string): string | undefined {
    const stage = this.valueOf(job, 'stage');
    return stage ? textOf(stage) : 'test';
  }

  private find(job: string, key: string, depth: number): ValueNode | undefined {
    const parts = this.entries.get(job)?.map(resolve);
    if (!parts || depth > MAX_EXTENDS_DEPTH) return UNKNOWN_VALUE;
    const own = parts.map((part) => nodeAt(part, key)).find(Boolean);
    if (own) return own;
    if (parts.some((part) => part.kind !== 'object' || !hasAllMembers(part))) return UNKNOWN_VALUE;
    const written = parts.map((part) => nodeAt(part, 'extends')).find(Boolean);
    const parents = !written ? [] : resolve(written).kind === 'array' ? itemsAt(written) : [written];
    return parents.map((parent) => this.valueOf(textOf(parent) ?? '', key, depth + 1)).findLast(Boolean);
  }
}

const references = new CachedNodeSearch(({ node }) => node.kind === 'opaque' && node.tag === '!reference');

export async function jobProblems({ uri, source, root, files }: RuleContext): Promise<Problem[]> {
  const { uris, open } = await pipelineOf({ uri, files });
  if (open) return [];
  const sources = await Promise.all(uris.map((each) => files.source(each)));
  const pipeline = new MergedPipeline(
    sources.flatMap((each) => each?.documents.map((document) => document.root) ?? []),
  );
  const { stages } = pipeline;
  const problems = membersAt(root.node).flatMap(({ name }, index) => {
    if (name.startsWith('.') || name.includes('$[[') || GLOBAL_KEYS.includes(name)) return [];
    return problemsOfJob(name, memberPlace(root, name, index)!, pipeline, stages);
  });
  for (const reference of references.find(source).filter(({ document }) => document === root.document)) {
    const [job, key] = childPlaces(childPlace(reference, 0) ?? reference) as Place<ValueNode>[];
    const [jobName, keyName] = [textOf(job?.node), textOf(key?.node)];
    if (jobName === undefined || keyName === undefined || pipeline.valueOf(jobName, keyName)) continue;
    problems.push({
      start: key!.start,
      end: key!.end,
      code: 'unknown-name',
      message: `"${jobName}" has no key "${keyName}".`,
    });
  }
  return problems;
}

function problemsOfJob(
  name: string,
  property: Place<PropertyNode>,
  pipeline: MergedPipeline,
  stages: string[] | undefined,
): Problem[] {
  const problems: Problem[] = [];
  const add = ({ start, end }: Place, code: Problem['code'], message: string) =>
    problems.push({ start, end, code, message });
  const job = valuePlace(property);
  if (!RUN_KEYS.some((key) => pipeline.valueOf(name, key))) {
    const slip = membersAt(job.node).find((each) => nearest(each.name, RUN_KEYS, 'sure'));
    const hint = slip ? ` Is "${slip.name}" misspelt?` : '';
    add(
      keyPlace(property),
      'missing-key',
      `The job "${name}" has nothing to run: it needs "script", "run" or "trigger".${hint}`,
    );
  } else if (stages && !pipeline.valueOf(name, 'stage') && !stages.includes('test')) {
    add(
      keyPlace(property),
      'missing-key',
      `The job "${name}" needs a "stage", since "stages" lacks the default, "test".`,
    );
  }
  const rankOf = (other: string) => stages?.indexOf(pipeline.stageOf(other) ?? '') ?? -1;
  const needs = pipeline.valueOf(name, 'needs');
  const needed = itemsAt(needs).map((need) => textOf(need) ?? textOf(need, 'job'));
  for (const key of ['needs', 'dependencies']) {
    const list = stepInto(job, key);
    for (const item of list && resolve(list.node).kind === 'array'
      ? (childPlaces(follow(list)) as Place<ValueNode>[])
      : []) {
      const other = textOf(item.node);
      if (other === undefined) continue;
      if (rankOf(name) >= 0 && rankOf(other) > rankOf(name)) {
        add(
          item,
          'not-allowed',
          `"${other}" runs in the stage "${pipeline.stageOf(other)}", which comes after this job's.`,
        );
      } else if (key === 'dependencies' && needed.length && !needed.includes(undefined) && !needed.includes(other)) {
        add(
          item,
          'not-allowed',
          `A job with "needs" can take artifacts only from those jobs, and "${other}" is not among them.`,
        );
      }
    }
  }
  return problems;
}
