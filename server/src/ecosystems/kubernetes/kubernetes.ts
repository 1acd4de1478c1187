import type { Location } from 'vscode-languageserver-types';
import type { Host } from '../../base/host.js';
import type { SchemaRegistry } from '../../schema/references/registry.js';
import { canonicalUri } from '../../base/uri.js';
import type { SchemaChoice } from '../../workspace/choice/choice.js';
import type { Question } from '../../workspace/choice/chooser.js';
import type { LocalFiles } from '../../workspace/files/local-files.js';
import { asFolder, folderOf, KUBERNETES } from '../../workspace/locations.js';
import type { SchemaSources } from '../../workspace/loading/schema-sources.js';
import type { KubernetesSettings } from '../../workspace/settings/settings.js';
import type { Path } from '../../syntax/place.js';
import type { Source } from '../../syntax/source.js';
import type { ValueNode } from '../../syntax/tree.js';
import { groupOf, isOfType, mayBeCustom, type ResourceType } from './built-in.js';
import { crdsIn } from './crds.js';
import { Kustomizations } from './kustomize.js';
import { resolveList } from './list.js';
import { noticesAbout } from './notices.js';
import { CrdOrigins } from './origins.js';
import { ALL_KINDS, isType, writtenType } from './recognise.js';
import { LIST, ResourceTypes, type Resolution } from './types.js';
import { WorkspaceCrds } from './workspace-crds.js';

interface Services {
  readonly host: Host;
  readonly registry: SchemaRegistry;
  readonly reader: SchemaSources;
  readonly files: LocalFiles;
}

type Narrowed = Pick<SchemaChoice, 'uris' | 'name' | 'notices'>;

interface Demands {
  /** A missing `apiVersion` or `kind` is an error. */
  readonly strict: boolean;
  /** The user named the schema. Otherwise it is like a catalog's, whose absence is a notice and fails no check. */
  readonly isAskedFor: boolean;
}

const CORE_GROUPS = new Set(['apps', 'autoscaling', 'batch', 'extensions', 'policy']);

/** Gives each manifest the schema of its `apiVersion` and `kind`. */
export class Kubernetes {
  private readonly crds: WorkspaceCrds;
  private readonly kustomizations: Kustomizations;
  private readonly origins: CrdOrigins;
  private readonly typesByScope = new Map<string, ResourceTypes>();

  constructor(
    private readonly services: Services,
    private readonly onChange: () => void,
  ) {
    this.crds = new WorkspaceCrds(services.host, services.files, onChange);
    this.kustomizations = new Kustomizations(services.files);
    this.origins = new CrdOrigins(services.files);
  }

  /** For a document with no association. Undefined where it is no manifest after all. */
  async recognise(question: Question): Promise<SchemaChoice | undefined> {
    const types = this.typesFor(question, question.profile.settings.sources.kubernetes);
    const written = writtenType(question.document.root);
    if (!(await isPlausible(written, types))) return undefined;
    // A manifest that is only being begun lacks nothing yet.
    const strict = hasBody(question.document.root);
    const { source, ...narrowed } = await this.resolve(question, types, { strict, isAskedFor: false });
    const reason = source ? `its apiVersion and kind are ${source}` : 'it looks like a Kubernetes manifest';
    return { ...narrowed, origin: 'content', reason };
  }

  /** For `kubernetes`, a version's `all.json` or a file of CRDs. Undefined where it is an ordinary schema after all. */
  async narrow(location: string, question: Question, isAskedFor: boolean): Promise<Narrowed | undefined> {
    const { kubernetes } = question.profile.settings.sources;
    const [, url, version] = ALL_KINDS.exec(location) ?? [];
    const types = this.typesFor(question, url && version ? { ...kubernetes, url, version } : kubernetes);
    // A mirror may have that one file and no other.
    if (url && !(await types.builtIns())) return undefined;
    const file =
      url || location === KUBERNETES ? undefined : await this.services.registry.fileAt(location).catch(() => null);
    const crds = file ? crdsIn(file.source, location) : [];
    if (file !== undefined && !crds.length) return undefined;
    const type = wholeType(writtenType(question.document.root));
    const crd = crds.find((each) => type && isOfType(each, type));
    const { uris, name, notices }: Narrowed = await (crd
      ? types.custom(crd)
      : this.resolve(question, types, { strict: true, isAskedFor }));
    return { uris, name, notices };
  }

  writtenAt(schemaUri: string, path: Path): Promise<Location | undefined> {
    return this.origins.locate(schemaUri, path);
  }

  observe(uri: string, source: Source): void {
    this.crds.observe(uri, source);
  }

  fileChanged(uri: string): void {
    this.crds.fileChanged(uri);
    const lacksCrd = [...this.typesByScope.values()].some((types) => types.lacksCrd);
    if (lacksCrd && this.services.files.isOpen(uri)) this.crds.lookForNewFiles();
  }

  /** Drops what was read from a file around the manifests. False where nothing was. */
  forget(uri: string): boolean {
    return this.kustomizations.forget(uri);
  }

  forgetAnswers(): void {
    this.typesByScope.clear();
  }

  private typesFor({ profile }: Question, settings: KubernetesSettings): ResourceTypes {
    const { registry, reader } = this.services;
    const folderUri = profile.folderUri ? asFolder(canonicalUri(profile.folderUri)) : folderOf(profile.uri);
    const key = `${folderUri} ${settings.url} ${settings.version} ${settings.crdUrl}`;
    let types = this.typesByScope.get(key);
    if (!types) {
      const isWorkspace = profile.folderUri !== undefined;
      types = new ResourceTypes(settings, registry, reader, this.origins, () => this.crds.all(folderUri, isWorkspace));
      this.typesByScope.set(key, types);
    }
    return types;
  }

  private local(
    type: ResourceType,
    types: ResourceTypes,
    { profile, source }: Question,
  ): Promise<Resolution | undefined> {
    const own = mayBeCustom(type.apiVersion) && crdsIn(source, profile.uri).find((crd) => isOfType(crd, type));
    return own ? types.custom(own) : types.local(type);
  }

  private async resolveType(
    written: Partial<ResourceType>,
    types: ResourceTypes,
    question: Question,
    strict: boolean,
  ): Promise<Resolution> {
    const type = wholeType(written);
    if (!type) return types.incomplete(written, strict);
    return (await this.local(type, types, question)) ?? types.remote(type);
  }

  private async resolve(
    question: Question,
    types: ResourceTypes,
    demands: Demands,
  ): Promise<Narrowed & { source?: string }> {
    const { document, profile } = question;
    const resolve = async (written: Partial<ResourceType>, strict: boolean) => {
      const resolution = await this.resolveType(written, types, question, strict);
      return demands.isAskedFor || !resolution.outage
        ? { ...resolution, outage: undefined }
        : { ...resolution, uris: [] };
    };
    const written = writtenType(document.root);
    if (isOfType({ apiVersion: '', kind: '', ...written }, LIST)) return resolveList(document, types, resolve);
    const resolution = await resolve(written, demands.strict);
    const { uris, name, source } = resolution;
    if (source && (await this.kustomizations.isPatch(profile.uri))) {
      return { uris: await Promise.all(uris.map((uri) => types.forPatch(uri))), name: `Patch for ${name}`, source };
    }
    return { uris, name, source, notices: noticesAbout(resolution, document, []) };
  }
}

const wholeType = ({ apiVersion = '', kind = '' }: Partial<ResourceType>): ResourceType | undefined =>
  isType(apiVersion, kind) ? { apiVersion, kind } : undefined;

const hasBody = (root: ValueNode | undefined) =>
  root?.kind === 'object' && root.children.some(({ name }) => name === 'metadata');

/** Other tools have a `kind` too, so without a group of Kubernetes' sort it has to be one of Kubernetes' own. */
async function isPlausible({ apiVersion, kind }: Partial<ResourceType>, types: ResourceTypes): Promise<boolean> {
  if (!kind || apiVersion === '') return true;
  if (apiVersion && (mayBeCustom(apiVersion) || CORE_GROUPS.has(groupOf(apiVersion)))) return true;
  if (apiVersion === 'v1' && /^[A-Z]/.test(kind)) return true;
  return (await types.builtIns())?.types.some((type) => type.kind.toLowerCase() === kind.toLowerCase()) ?? false;
}
