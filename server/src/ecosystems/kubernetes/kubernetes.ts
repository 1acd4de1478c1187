import type { Location } from 'vscode-languageserver-types';
import { canonicalUri, isWebUri } from '../../base/uri.js';
import type { SchemaFile } from '../../schema/references/schema-file.js';
import type { Origin, SchemaChoice } from '../../workspace/choice/choice.js';
import type {
  DefinedSchema,
  DocumentInFile,
  EcosystemServices,
  LoadedEcosystem,
  ResolvedLocation,
} from '../../workspace/ecosystem.js';
import { asFolder, folderOf, KUBERNETES } from '../../workspace/locations.js';
import type { KubernetesSettings } from '../../workspace/settings/settings.js';
import type { ToolRules } from '../../workspace/tool-rules.js';
import type { Path } from '../../syntax/place.js';
import type { Source } from '../../syntax/source.js';
import type { ValueNode } from '../../syntax/tree.js';
import { groupOf, isOfType, mayBeBuiltIn, mayBeCustom, type ResourceType } from './resource-type.js';
import { CATALOG_RULES } from './catalog-rules.js';
import { crdsIn } from './crds.js';
import { IncompleteFiles } from './incomplete.js';
import { resolveList } from './list.js';
import { ManifestFinder } from './names/manifest-finder.js';
import { ManifestRules } from './names/rules.js';
import { noticesAbout } from './notices.js';
import { CrdOrigins } from './origins.js';
import { ALL_KINDS, branchTypes, isKubernetesLocation, isType, kubernetesEvidence, writtenType } from './recognise.js';
import { TypeDebouncer } from './type-debouncer.js';
import { LIST, TypeResolver, type ResolvedType } from './type-resolver.js';
import { WorkspaceCrds } from './workspace-crds.js';

interface Strictness {
  /** A missing `apiVersion` or `kind` is an error. */
  readonly strict: boolean;
  /** The user named the schema. Otherwise it is like a catalog's, whose absence is a notice and fails no check. */
  readonly isAskedFor: boolean;
}

const CORE_GROUPS = new Set(['apps', 'autoscaling', 'batch', 'extensions', 'policy']);

/** Gives each manifest the schema of its `apiVersion` and `kind`. */
export class Kubernetes implements LoadedEcosystem {
  private readonly crds: WorkspaceCrds;
  private readonly origins: CrdOrigins;
  private readonly debouncer: TypeDebouncer;
  private readonly incomplete: IncompleteFiles;
  private readonly finder: ManifestFinder;
  private readonly rules: ManifestRules;
  private readonly typesByScope = new Map<string, TypeResolver>();

  constructor(private readonly services: EcosystemServices) {
    this.crds = new WorkspaceCrds(services.host, services.files, services.invalidateSchemaChoices);
    this.origins = new CrdOrigins(services.files);
    this.debouncer = new TypeDebouncer(services.files);
    this.incomplete = new IncompleteFiles(services.files);
    this.finder = new ManifestFinder(services.files);
    this.rules = new ManifestRules(this.finder);
  }

  async detect(
    subject: DocumentInFile,
    next: () => Promise<SchemaChoice | undefined>,
  ): Promise<SchemaChoice | undefined> {
    // The file that made this ecosystem load was parsed before it could be told.
    if (this.services.files.isOpenWith(subject.uri, subject.source.text)) this.fileParsed(subject.uri, subject.source);
    const hasType = kubernetesEvidence(subject.source, subject.document) === 'type';
    // A known type beats any file name: `prometheus.yaml` is as often a custom resource as that tool's configuration.
    const typed = hasType ? await this.recognise(subject) : undefined;
    // Only a notice that the type has no schema has a span.
    if (typed && !typed.notices?.some(({ span }) => span)) return typed;
    // Backstage, kind and others borrow `apiVersion` and `kind`, and the catalog knows their files.
    const other = await next();
    if (other?.uris.length) return typed && other.origin === 'catalog' ? { ...other, guessed: true } : other;
    return (hasType ? typed : await this.recognise(subject)) ?? other;
  }

  /** Undefined where it is no manifest after all. */
  private async recognise(subject: DocumentInFile): Promise<SchemaChoice | undefined> {
    const types = this.typesFor(subject, subject.settings.sources.kubernetes);
    const written = writtenType(subject.document.root);
    if (!(await isPlausible(written, types))) return undefined;
    // A manifest that is only being begun lacks nothing yet.
    const strict = hasBody(subject.document.root);
    const { source, ...resolved } = await this.resolve(subject, types, { strict, isAskedFor: false });
    const reason = source ? `its apiVersion and kind are ${source}` : 'it looks like a Kubernetes manifest';
    return { ...resolved, origin: 'content', reason };
  }

  /** For `kubernetes`, a version's `all.json` or a file of CRDs. Undefined where it is an ordinary schema after all. */
  async resolveLocation(
    location: string,
    subject: DocumentInFile,
    origin: Origin,
  ): Promise<ResolvedLocation | undefined> {
    if (!isKubernetesLocation(location, subject.document)) return undefined;
    const isAskedFor = origin !== 'neighbour';
    const { kubernetes } = subject.settings.sources;
    const [, url, version] = ALL_KINDS.exec(location) ?? [];
    const types = this.typesFor(subject, url && version ? { ...kubernetes, url, version } : kubernetes);
    // A mirror may have that one file and no other.
    if (url && (await types.builtIns()).failure) return undefined;
    const file =
      url || location === KUBERNETES ? undefined : await this.services.registry.fileAt(location).catch(() => null);
    const crds = file ? crdsIn(file.source, location) : [];
    if (file !== undefined && !crds.length) return undefined;
    const type = wholeType(writtenType(subject.document.root));
    const crd = crds.find((each) => type && isOfType(each, type));
    const { uris, name, notices }: ResolvedLocation = await (crd
      ? types.custom(crd)
      : this.resolve(subject, types, { strict: true, isAskedFor }));
    return { uris, name, notices };
  }

  async schemasIn(file: SchemaFile): Promise<DefinedSchema[]> {
    const { defineSchema } = await import('./custom/index.js');
    return crdsIn(file.source, file.uri).map((crd) => defineSchema(crd, this.services.sources, this.origins));
  }

  async rulesFor(subject: DocumentInFile, choice: SchemaChoice | undefined): Promise<ToolRules | undefined> {
    const { apiVersion = '', kind = '' } = writtenType(subject.document.root);
    const type = { apiVersion, kind };
    if (!choice?.uris.length || choice.origin === 'catalog') return undefined;
    if (await this.usesPublicCatalog(type, subject)) return CATALOG_RULES;
    if (!mayBeBuiltIn(apiVersion)) return undefined;
    if (subject.folderUri) this.finder.folders.add(asFolder(canonicalUri(subject.folderUri)));
    const incompleteness = await this.incomplete.of(subject);
    if (!subject.locations.length || subject.locations.some((each) => isKubernetesLocation(each, subject.document))) {
      return this.rules.forKind(type.kind, !incompleteness);
    }
    // A comment has named another schema, and the server's rules hold beside it.
    const types = this.typesFor(subject, subject.settings.sources.kubernetes);
    const uri = (await types.builtIns()).find(type.apiVersion, type.kind)?.uri;
    if (!uri) return undefined;
    return this.rules.forKind(
      type.kind,
      !incompleteness,
      incompleteness ? await types.relaxed(uri, incompleteness) : uri,
    );
  }

  writtenAt(schemaUri: string, path: Path): Promise<Location | undefined> {
    return this.origins.locate(schemaUri, path);
  }

  fileParsed(uri: string, source: Source): void {
    this.crds.observe(uri, source);
  }

  fileChanged(uri: string): void {
    this.crds.fileChanged(uri);
    this.debouncer.fileChanged(uri);
    this.finder.fileChanged(uri);
    const lacksCrd = [...this.typesByScope.values()].some((types) => types.lacksCrd);
    if (lacksCrd && this.services.files.isOpen(uri)) this.crds.lookForNewFiles();
  }

  choicesInvalidated(): void {
    this.typesByScope.clear();
    this.incomplete.clear();
  }

  private async usesPublicCatalog(type: ResourceType, subject: DocumentInFile): Promise<boolean> {
    const { kubernetes } = subject.settings.sources;
    if (!mayBeCustom(type.apiVersion) || !isWebUri(kubernetes.crdUrl ?? '')) return false;
    if (subject.locations.some((location) => location !== KUBERNETES)) return false;
    return !(await this.local(type, this.typesFor(subject, kubernetes), subject));
  }

  private typesFor(subject: DocumentInFile, settings: KubernetesSettings): TypeResolver {
    const { registry, sources } = this.services;
    const folderUri = subject.folderUri ? asFolder(canonicalUri(subject.folderUri)) : folderOf(subject.uri);
    const key = `${folderUri} ${settings.url} ${settings.version} ${settings.crdUrl}`;
    let types = this.typesByScope.get(key);
    if (!types) {
      const isWorkspace = subject.folderUri !== undefined;
      types = new TypeResolver(settings, registry, sources, this.origins, () => this.crds.all(folderUri, isWorkspace));
      this.typesByScope.set(key, types);
    }
    return types;
  }

  private local(
    type: ResourceType,
    types: TypeResolver,
    { uri, source }: DocumentInFile,
  ): Promise<ResolvedType | undefined> {
    const own = mayBeCustom(type.apiVersion) && crdsIn(source, uri).find((crd) => isOfType(crd, type));
    if (!own) return types.local(type, uri);
    const isOpen = this.services.files.isOpenWith(uri, source.text);
    return types.custom(own, isOpen ? undefined : source.text.slice(own.document.start, own.document.end));
  }

  private async resolveType(
    written: Partial<ResourceType>,
    types: TypeResolver,
    subject: DocumentInFile,
    strict: boolean,
  ): Promise<ResolvedType> {
    const type = wholeType(written);
    if (!type) return types.incomplete(written, strict);
    const local = await this.local(type, types, subject);
    if (local) return local;
    const isHalfTyped = types.needsDownload(type) && !(await this.debouncer.isSettled(subject.uri, type));
    return isHalfTyped ? types.incomplete(written, strict) : types.remote(type);
  }

  private async resolve(
    subject: DocumentInFile,
    types: TypeResolver,
    strictness: Strictness,
  ): Promise<ResolvedLocation & { source?: string }> {
    const { document } = subject;
    const incompleteness = await this.incomplete.of(subject);
    const resolve = async (written: Partial<ResourceType>, strict: boolean): Promise<ResolvedType> => {
      let resolution = await this.resolveType(written, types, subject, strict);
      const { notice, unknown, name } = resolution;
      if (notice && strictness.isAskedFor)
        resolution = { ...resolution, notice: { ...notice, code: 'schema-unavailable' } };
      if (!incompleteness) return resolution;
      return {
        ...resolution,
        uris: await Promise.all(resolution.uris.map((uri) => types.relaxed(uri, incompleteness))),
        name: incompleteness === 'patch' ? `Patch for ${name}` : name,
        unknown: unknown && { ...unknown, isRefused: unknown.isRefused && incompleteness === 'kustomized' },
      };
    };
    const written = writtenType(document.root);
    if (isOfType({ apiVersion: '', kind: '', ...written }, LIST)) return resolveList(document, types, resolve);
    const resolution = await resolve(written, strictness.strict);
    const { uris, name, source } = resolution;
    const choices = incompleteness === 'template' ? branchTypes(document.root) : [];
    const known = (await Promise.all(choices.map((type) => resolve(type, false)))).filter((each) => each.source);
    if (known.length) {
      const names = [...new Set(known.map((each) => each.name))];
      return {
        uris: [...new Set(known.flatMap((each) => each.uris))],
        name: names.join(' or '),
        source: known[0]!.source,
      };
    }
    return { uris, name, source, notices: noticesAbout(resolution, document, []) };
  }
}

const wholeType = ({ apiVersion = '', kind = '' }: Partial<ResourceType>): ResourceType | undefined =>
  isType(apiVersion, kind) ? { apiVersion, kind } : undefined;

const hasBody = (root: ValueNode | undefined) =>
  root?.kind === 'object' && root.children.some(({ name }) => name === 'metadata');

/** Other tools have a `kind` too, so without a group of Kubernetes' sort it has to be one of Kubernetes' own. */
async function isPlausible({ apiVersion, kind }: Partial<ResourceType>, types: TypeResolver): Promise<boolean> {
  if (!kind || apiVersion === '') return true;
  if (apiVersion && (mayBeCustom(apiVersion) || CORE_GROUPS.has(groupOf(apiVersion)))) return true;
  if (apiVersion === 'v1' && /^[A-Z]/.test(kind)) return true;
  return (await types.builtIns()).types.some((type) => type.kind.toLowerCase() === kind.toLowerCase());
}
