// Examples and defaults that their own schema refuses.
import { isViolation } from '../../base/codes.js';
import { plainValue } from '../../features/authoring/plain-values.js';
import type { Dialect } from '../../schema/dialect.js';
import { DynamicScope } from '../../schema/references/dynamic-scope.js';
import { SchemaGraph } from '../../schema/references/graph.js';
import { SchemaLoader } from '../../schema/references/loader.js';
import { FileIndex, type Resource, type SchemaLocation } from '../../schema/references/resources.js';
import { SchemaFile } from '../../schema/references/schema-file.js';
import type { UnresolvedReference } from '../../schema/schema.js';
import { placeOfPath, type Path } from '../../syntax/place.js';
import { resolve, type ResolvedNode, type ValueNode } from '../../syntax/tree.js';
import type { Problem } from '../../workspace/problem.js';
import type { RuleContext } from '../../workspace/tool-rules.js';
import { itemsAt, membersAt, nodeAt } from '../tree-paths.js';
import type { DescriptionPart } from './structure.js';
import type { TargetFinder } from './targets.js';

const OUT_OF_REACH: UnresolvedReference = { message: 'The reference is not followed.', unavailable: true };

/** A reference that a verdict rests on, and where it led. */
type ExampleReference = readonly [reference: string, fromUri: string, target: ResolvedNode | undefined];

/** A graph with no files of its own: references lead into the trees as they are being edited. */
class DescriptionGraph extends SchemaGraph {
  followed: ExampleReference[] = [];
  private readonly byUri = new Map<string, Resource>();

  constructor(
    private readonly finder: TargetFinder,
    private readonly dialect: Dialect,
  ) {
    // Formats are mostly illustrated, not met, by examples.
    super(new SchemaLoader({ read: () => Promise.resolve({ text: '{}' }) }), 'urn:examples', {
      checkFormats: false,
      closeObjects: false,
    });
  }

  locationOf(node: ValueNode, uri: string): SchemaLocation {
    if (!this.byUri.has(uri)) this.byUri.set(uri, new FileIndex(new SchemaFile(uri, '{}'), this.dialect).root);
    return { raw: plainValue(node), resource: this.byUri.get(uri)!, path: [] };
  }

  override locate(reference: string, from: Resource): SchemaLocation | UnresolvedReference | Promise<void> {
    const target = this.finder.findNow(reference, from.uri);
    if (target instanceof Promise) return target;
    this.followed.push([reference, from.uri, target.kind === 'found' ? target.node : undefined]);
    return target.kind === 'found' && target.node.kind === 'object'
      ? this.locationOf(target.node, target.uri)
      : OUT_OF_REACH;
  }
}

/** The objects whose examples all fit, for as long as these references lead to the same nodes. */
const fitting = new WeakMap<ResolvedNode, { dialect: Dialect; followed: readonly ExampleReference[] }>();

function samplesOf({ type, node, path }: DescriptionPart): Path[] {
  const has = (...steps: string[]) => nodeAt(node, ...steps) !== undefined;
  if (type === 'schema') {
    const listed = itemsAt(node, 'examples').map((_item, index) => ['examples', index]);
    return [...['example', 'default'].filter((key) => has(key)).map((key) => [key]), ...listed];
  }
  // In any other media type, an example is the text as it is sent.
  if (type === 'mediaType' ? !/json/i.test(String(path.at(-1))) : type !== 'parameter' && type !== 'header') return [];
  const named = membersAt(node, 'examples').filter(({ name }) => has('examples', name, 'value'));
  return [...(has('example') ? [['example']] : []), ...named.map(({ name }) => ['examples', name, 'value'])];
}

export async function exampleProblems(
  parts: readonly DescriptionPart[],
  { uri, root, violations }: RuleContext,
  finder: TargetFinder,
  dialect: Dialect,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  const leadsTo = ([reference, fromUri, node]: ExampleReference) => {
    const target = finder.findNow(reference, fromUri);
    return !(target instanceof Promise) && (target.kind === 'found' ? target.node : undefined) === node;
  };
  let graph: DescriptionGraph | undefined;
  for (const part of parts) {
    const known = part.reference === undefined && fitting.get(part.node);
    if (part.reference !== undefined || (known && known.dialect === dialect && known.followed.every(leadsTo))) continue;
    const schemaNode = part.type === 'schema' ? part.node : nodeAt(part.node, 'schema');
    const before = problems.length;
    graph ??= new DescriptionGraph(finder, dialect);
    graph.followed = [];
    // A scope of its own shares no results, so that every reference which a verdict rests on is noted.
    const schema = schemaNode && new DynamicScope(graph).schemaAt(graph.locationOf(schemaNode, uri));
    for (const path of schema ? samplesOf(part) : []) {
      const place = placeOfPath(root.document, [...part.path, ...path]);
      if (!place || isStandIn(resolve(place.node))) continue;
      // Which keys are required depends on whether it is a request or a response, and alternatives often overlap.
      const first = (await violations(schema!, place)).find(
        ({ code }) => isViolation(code) && !/^(missing-key|ambiguous-match)$/.test(code),
      );
      if (!first) continue;
      const message = `This ${path[0] === 'default' ? 'default' : 'example'} breaks its own schema. ${first.message}`;
      problems.push({ start: first.start, end: first.end, code: 'invalid-example', message, remedies: first.remedies });
    }
    if (problems.length === before) fitting.set(part.node, { dialect, followed: graph.followed });
  }
  return problems;
}

/** A reference to the example, or the example as a text of JSON. */
const isStandIn = (node: ResolvedNode) =>
  nodeAt(node, '$ref') !== undefined || (node.kind === 'scalar' && /^\s*[[{]/.test(String(node.value)));
