// Keys of a Compose file that exclude or need each other.
import { nearest } from '../../base/similarity.js';
import { hasAllMembers } from '../../syntax/members.js';
import { keyPlace, memberPlace, stepInto } from '../../syntax/place.js';
import { resolve, type ValueNode } from '../../syntax/tree.js';
import type { Problem } from '../../workspace/problem.js';
import type { RuleContext } from '../../workspace/tool-rules.js';
import type { NodeRule } from '../rule-keyword.js';
import { itemsAt, membersAt, nodeAt, scalarAt } from '../tree-paths.js';
import { projectOf } from './project.js';

const consistentService: NodeRule = (node, context) => {
  const refuse = (key: string, message: string) =>
    context.fail({ code: 'not-allowed', message, path: [key], onKey: true });
  const mode = scalarAt(node, 'network_mode');
  const networks = itemsAt(node, 'networks').length + membersAt(node, 'networks').length;
  if (typeof mode === 'string' && /^[^$]+$/.test(mode) && networks)
    refuse('networks', '"networks" cannot be used together with "network_mode".');
  const [scale, replicas] = [scalarAt(node, 'scale'), scalarAt(node, 'deploy', 'replicas')].map((each) =>
    typeof each === 'number' ? each : undefined,
  );
  if (scale !== undefined && replicas !== undefined && scale !== replicas)
    refuse('scale', '"scale" must equal "deploy.replicas".');
  else if ((scale ?? replicas ?? 1) > 1 && scalarAt(node, 'container_name')) {
    refuse('container_name', 'A service with several containers cannot have a "container_name".');
  }
  itemsAt(node, 'develop', 'watch').forEach((watch, index) => {
    if (!/^sync/.test(String(scalarAt(watch, 'action'))) || nodeAt(watch, 'target')) return;
    context.fail({
      code: 'missing-key',
      message: 'Missing key "target", needed to sync files.',
      path: ['develop', 'watch', index],
    });
  });
};

const externalVolume: NodeRule = (node, context) => {
  if (scalarAt(node, 'external') !== true) return;
  for (const { name } of membersAt(node).filter((each) => /^(?:driver|driver_opts|labels)$/.test(each.name))) {
    context.fail({
      code: 'not-allowed',
      message: `An external volume cannot have "${name}".`,
      path: [name],
      onKey: true,
    });
  }
};

const oneSourceOf =
  (...keys: string[]): NodeRule =>
  (node, context) => {
    if (node.kind !== 'object' || !hasAllMembers(node)) return;
    const [first, second] = keys.filter((key) => nodeAt(node, key));
    if (second)
      context.fail({
        code: 'not-allowed',
        message: `"${second}" cannot be used together with "${first}".`,
        path: [second],
        onKey: true,
      });
    else if (!first && !nodeAt(node, 'external') && !nodeAt(node, 'driver')) {
      context.fail({
        code: 'missing-key',
        message: `Missing one of the keys ${keys.map((key) => `"${key}"`).join(', ')} or "external".`,
        onKey: true,
      });
    }
  };

export const NODE_RULES = {
  consistentService,
  externalVolume,
  secretSource: oneSourceOf('file', 'environment'),
  configSource: oneSourceOf('file', 'environment', 'content'),
};

const IMAGE_KEYS = ['image', 'build', 'provider'];

/** Whether the service has something to run, or may get it from what it extends or from what we cannot see. */
function mayHaveImage(root: ValueNode | undefined, name: string, seen = new Set<string>()): boolean {
  const written = nodeAt(root, 'services', name);
  const service = written && resolve(written);
  if (!service || seen.has(name)) return seen.size > 0;
  if (service.kind !== 'object' || !hasAllMembers(service)) return true;
  if (IMAGE_KEYS.some((key) => nodeAt(service, key)) || nodeAt(service, 'extends', 'file')) return true;
  // A misspelt key has an error of its own.
  if (service.children.some((key) => nearest(key.name, IMAGE_KEYS))) return true;
  const parent = scalarAt(service, 'extends') ?? scalarAt(service, 'extends', 'service');
  return typeof parent === 'string' && mayHaveImage(root, parent, seen.add(name));
}

export async function imageProblems({ uri, root, files }: RuleContext): Promise<Problem[]> {
  const lacking = membersAt(root.node, 'services').filter(({ name }) => !mayHaveImage(root.node, name));
  if (!lacking.length) return [];
  const { uris, open } = await projectOf({ uri, files });
  const sources = await Promise.all(uris.map((each) => files.source(each)));
  const roots = sources.flatMap((source) => source?.documents.map((document) => document.root) ?? []);
  return lacking.flatMap(({ name, value }): Problem[] => {
    if (open || roots.some((other) => mayHaveImage(other, name))) return [];
    const { start, end } = keyPlace(memberPlace(stepInto(root, 'services')!, name)!);
    const code = nodeAt(value, 'profiles') ? 'possible-violation' : 'missing-key';
    return [{ start, end, code, message: `The service "${name}" needs an "image" or a "build".` }];
  });
}
