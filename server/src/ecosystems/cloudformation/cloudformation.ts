import type { Schema } from '../../schema/schema.js';
import { membersOf, stringAt } from '../../syntax/members.js';
import { UNKNOWN_VALUE, type ResolvedNode, type ValueNode } from '../../syntax/tree.js';
import type { EcosystemServices, LoadedEcosystem } from '../../workspace/ecosystem.js';
import { folderOf } from '../../workspace/locations.js';
import type { ToolRules } from '../../workspace/tool-rules.js';
import { convertScalars } from '../loose-types.js';
import { hasRootKey, rootValue } from '../root-keys.js';
import { exceptFor } from '../schema-exceptions.js';

const RESOURCES_SAMPLED = 20;

function resourceTypes(root: ValueNode | undefined): string[] {
  const resources = rootValue(root, 'Resources');
  const members = resources?.kind === 'object' ? membersOf(resources).slice(0, RESOURCES_SAMPLED) : [];
  return members.map(({ value }) => stringAt(value, 'Type') ?? '');
}

/** CodeDeploy's `appspec.yml` has `Resources` too, but as a list. Alibaba's templates have a version key of their own. */
const isTemplate = (root: ValueNode | undefined) =>
  hasRootKey(root, 'AWSTemplateFormatVersion') || resourceTypes(root).some((type) => /^(AWS|Custom)::/.test(type));

/** `{ Ref: x }` and `{ Fn::If: [...] }` stand for a value of any type, as their short forms with a tag do. */
const isFunction = (node: ResolvedNode) =>
  node.kind === 'object' && node.children.length === 1 && /^(Ref$|Fn::(?!ForEach)|Rain::)/.test(node.children[0]!.name);

function coerce(schema: Schema): (node: ResolvedNode) => ResolvedNode {
  const convert = convertScalars(schema);
  return (node) => (isFunction(node) ? UNKNOWN_VALUE : (convert?.(node) ?? node));
}

export function loadCloudFormation({ catalogs }: EcosystemServices, templateSchema: string): LoadedEcosystem {
  // The published schemas lag behind AWS, so errors come from ours, which knows only the frame of a template.
  const withMacros: ToolRules = { dialect: { coerce, ignoresNull: true }, review: exceptFor({ isUnsure: true }) };
  const plain: ToolRules = {
    ...withMacros,
    overlays: [templateSchema],
    // The serverless transform drops the attributes that it does not know.
    review: (violation) =>
      violation.problem.code === 'unknown-key' && stringAt(violation.node, 'Type')?.startsWith('AWS::Serverless::')
        ? 'unsure'
        : withMacros.review?.(violation),
  };
  return {
    async detect({ uri, settings, document: { root } }, next) {
      if (!isTemplate(root)) return next();
      const isSam = resourceTypes(root).some((type) => type.startsWith('AWS::Serverless::'));
      const usualName = isSam ? 'sam.yaml' : 'cloudformation.yaml';
      const { choice } = await catalogs.lookUp(folderOf(uri) + usualName, settings.sources.catalog);
      const name = choice?.name ?? 'AWS CloudFormation';
      return {
        uris: choice?.uris ?? [],
        origin: 'content',
        reason: 'it has the keys of a CloudFormation template',
        name,
        optional: true,
      };
    },
    rulesFor({ source, document }) {
      if (!isTemplate(document.root)) return undefined;
      // A macro or a preprocessor may turn anything into a valid template.
      const transform = rootValue(document.root, 'Transform');
      const isKnown = !transform || (transform.kind === 'scalar' && /^AWS::Serverless/.test(String(transform.value)));
      return isKnown && !/Rain::|Fn::Transform|^Modules:/m.test(source.text) ? plain : withMacros;
    },
  };
}
