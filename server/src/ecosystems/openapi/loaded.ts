// The part of OpenAPI that loads with the first description, or with the first file that looks like a part of one.
import { fileNameOf, pointerSteps } from '../../base/uri.js';
import type { NameRules } from '../../names/rules.js';
import { KEYWORDS, type DialectOverrides } from '../../schema/dialect.js';
import { stringAt } from '../../syntax/members.js';
import { placeOfPath } from '../../syntax/place.js';
import type { Source } from '../../syntax/source.js';
import { resolve, UNKNOWN_VALUE, type ResolvedNode, type ValueNode } from '../../syntax/tree.js';
import type { SchemaChoice } from '../../workspace/choice/choice.js';
import type { DocumentInFile, EcosystemServices, LoadedEcosystem } from '../../workspace/ecosystem.js';
import type { Problem } from '../../workspace/problem.js';
import type { RuleContext, ToolRules } from '../../workspace/tool-rules.js';
import { membersAt, nodeAt } from '../tree-paths.js';
import { Descriptions, type ApiDescription } from './descriptions.js';
import { exampleProblems } from './example-rules.js';
import { dialectOfVersion, NAMES_URI, openApiChoice, openApiVersionOf } from './openapi.js';
import { fragmentSchema } from './part-schemas.js';
import { pathProblems } from './path-rules.js';
import { referenceProblems } from './reference-rules.js';
import { partsOf, type DescriptionPart } from './structure.js';
import { rootOf, TargetFinder } from './targets.js';

/** Bundlers and validators first put another file's content in place of any reference to it. */
const inPlaceOfOtherFile = (node: ResolvedNode) => (/^[^#]/.test(stringAt(node, '$ref') ?? '') ? UNKNOWN_VALUE : node);
const DIALECT: DialectOverrides = { coerce: () => inPlaceOfOtherFile };

const refersOut = (root: ValueNode) => partsOf(root, 'root').some(({ reference }) => /^[^#]/.test(reference ?? ''));

export class OpenApi implements LoadedEcosystem {
  private readonly descriptions: Descriptions;
  private readonly ofDescription: ToolRules;
  private readonly ofFragment: ToolRules;
  private readonly knownDescriptions = new Set<string>();

  constructor(private readonly services: EcosystemServices) {
    this.descriptions = new Descriptions(services.host, services.files);
    const common = {
      dialect: DIALECT,
      names: this.nameRules(),
      projectRules: [(context: RuleContext) => this.check(context)],
    };
    this.ofDescription = {
      ...common,
      overlays: [NAMES_URI],
      // Amazon's API Gateway imports much that the specification forbids.
      review: ({ source, isMisspelt }) =>
        !isMisspelt && source.text.includes('x-amazon-apigateway') ? 'unsure' : undefined,
    };
    // A schema in a file of its own is often a plain JSON Schema too, which bundlers convert.
    this.ofFragment = {
      ...common,
      review: ({ problem, keys, path }) =>
        (problem.code === 'unknown-key' && KEYWORDS.has(keys[0]!) && problem.rule?.schema.path[1] === 'Schema') ||
        (problem.code !== 'invalid-value' && path.at(-1) === 'type')
          ? 'unsure'
          : undefined,
    };
  }

  async detect(
    { uri, folderUri, document }: DocumentInFile,
    next: () => Promise<SchemaChoice | undefined>,
  ): Promise<SchemaChoice | undefined> {
    const choice = openApiChoice(document.root);
    const description = choice ? undefined : await this.descriptions.owning(uri, folderUri);
    if (!description) return choice ?? next();
    const { version, fragments } = description;
    const types = fragments.get(uri)!;
    // From 3.1 on, a schema is a JSON Schema like any other.
    if (version >= '3.1' && types.get('') === 'schema') return next();
    return {
      uris: [this.services.sources.serveUnnamed(fragmentSchema(version, types), undefined, 'ecosystem')],
      origin: 'neighbour',
      reason: `${fileNameOf(description.uri)} refers to it`,
      name: `Part of ${version === '2.0' ? 'Swagger' : 'OpenAPI'} ${version}`,
    };
  }

  rulesFor({ document }: DocumentInFile, choice: SchemaChoice | undefined): ToolRules | undefined {
    if (openApiVersionOf(document.root)) return this.ofDescription;
    return choice?.origin === 'neighbour' && choice.name?.startsWith('Part of') ? this.ofFragment : undefined;
  }

  fileParsed(uri: string, source: Source): void {
    if (this.knownDescriptions.has(uri) || !openApiVersionOf(rootOf(source))) return;
    this.knownDescriptions.add(uri);
    if (this.descriptions.add(uri)) this.services.invalidateSchemaChoices();
  }

  choicesInvalidated(): void {
    this.descriptions.clear();
  }

  /** Undefined for a description that is all in this one file. */
  private async descriptionOf(uri: string, root: ValueNode | undefined): Promise<ApiDescription | undefined> {
    if (!root || !openApiVersionOf(root)) return this.descriptions.owning(uri, undefined);
    return refersOut(root) ? this.descriptions.at(uri) : undefined;
  }

  private async check(context: RuleContext): Promise<Problem[]> {
    const { uri, root } = context;
    const ownVersion = openApiVersionOf(root.node);
    const description = await this.descriptionOf(uri, root.node);
    const version = ownVersion ?? description?.version;
    if (!version) return [];
    const entries = ownVersion ? [['', 'root'] as const] : [...(description?.fragments.get(uri) ?? [])];
    const found = entries.flatMap(([fragment, type]) => {
      const steps = pointerSteps(fragment);
      const node = placeOfPath(root.document, steps)?.node;
      const parts = node ? partsOf(node, type) : [];
      return steps.length ? parts.map((part) => ({ ...part, path: [...steps, ...part.path] })) : parts;
    });
    const parts = entries.length > 1 ? [...new Map(found.map((part) => [part.node, part])).values()] : found;
    const finder = new TargetFinder((other) => this.services.files.parsed(other), { uri, node: resolve(root.node) });
    return [
      ...(await referenceProblems(parts, uri, root, finder)),
      ...(ownVersion ? await pathProblems(uri, root, finder) : []),
      ...(description ? repeatsOfOtherFiles(parts, context, description) : []),
      ...(await exampleProblems(parts, context, finder, dialectOfVersion(version))),
    ];
  }

  private nameRules(): NameRules {
    return {
      kinds: {
        operation: {
          noun: 'operationId',
          // Validators do not follow links.
          unknown: 'possible-typo',
          elsewhere: async (_query, { uri, document }) => {
            const description = await this.descriptionOf(uri, document.root);
            const all = [...(description?.operations ?? [])];
            const declarations = all.flatMap(([name, uris]) =>
              [...uris].flatMap((each) => (each === uri ? [] : { name, uri: each })),
            );
            return { declarations, open: description?.open };
          },
        },
        'security scheme': {
          elsewhere: async ({ name }, { uri, document }) => {
            const { root, uri: declaring } = (await this.descriptionOf(uri, document.root)) ?? {
              uri,
              root: document.root,
            };
            const maps = [
              nodeAt(root, 'components'),
              nodeAt(root, 'components', 'securitySchemes'),
              nodeAt(root, 'securityDefinitions'),
            ];
            const members = declaring === uri ? [] : [...membersAt(maps[1]), ...membersAt(maps[2])];
            // OpenAPI 3.2 also takes a URI there.
            const open = /[#/]/.test(name) || maps.some((map) => nodeAt(map, '$ref') !== undefined);
            return { declarations: members.map((member) => ({ name: member.name, uri: declaring })), open };
          },
        },
      },
    };
  }
}

function repeatsOfOtherFiles(
  parts: readonly DescriptionPart[],
  { uri, root }: RuleContext,
  { operations }: ApiDescription,
): Problem[] {
  return parts.flatMap(({ type, node, path }) => {
    const id = type === 'operation' ? stringAt(node, 'operationId') : undefined;
    const [first] = (id !== undefined && operations.get(id)) || [];
    const place = first && first !== uri ? placeOfPath(root.document, [...path, 'operationId']) : undefined;
    if (!place) return [];
    const message = `The operationId "${id}" is already declared in ${fileNameOf(first!)}.`;
    return [{ start: place.start, end: place.end, code: 'duplicate-name' as const, message }];
  });
}
