import { DownloadError } from '../../base/host.js';
import { DRAFTS } from '../../schema/dialect.js';
import { causeOf, MissingSchema } from '../../schema/references/loader.js';
import type { SchemaRegistry } from '../../schema/references/registry.js';
import { canonicalUri, displayUri, encodePath, isWebUri, splitFragment } from '../../base/uri.js';
import { hashOf } from '../../workspace/locations.js';
import type { SchemaSources } from '../../workspace/loading/schema-sources.js';
import type { KubernetesSettings } from '../../workspace/settings/settings.js';
import type { ChoiceNotice } from '../../workspace/choice/choice.js';
import { loadBuiltIns, type BuiltIns } from './definitions/built-ins.js';
import { TABLE } from './definitions/table.js';
import { groupOf, isOfType, mayBeBuiltIn, mayBeCustom, type ResourceType } from './resource-type.js';
import type { Crd } from './crds.js';
import { unknownBuiltIn, unknownCustom, type UnknownType } from './unknown-types.js';
import { relaxedDialect, type Incompleteness } from './incomplete.js';
import { nearestTo } from './nearness.js';
import type { CrdOrigins } from './origins.js';
import { anyResourceSchema } from './generic-schemas.js';
import type { FoundCrds } from './workspace-crds.js';

/** What one type of resource is checked against. */
export interface ResolvedType {
  readonly uris: readonly string[];
  readonly name: string;
  /** Where the schema is from, to follow "it is". */
  readonly source?: string;
  readonly unknown?: UnknownType | undefined;
  /** Says that the table stands in for another version. */
  readonly notice?: ChoiceNotice | undefined;
}

/** It brings CEL and Go's regular expressions, which built-in types do not need. */
const customResources = () => import('./custom/index.js');

interface CatalogFailure {
  readonly cause: string;
  /** With a status such as 429. Having no network is only a notice, but this fails a check. */
  readonly hasAnswered: boolean;
}

export const LIST: ResourceType = { apiVersion: 'v1', kind: 'List' };

/** Finds the schemas of resource types, under one folder's settings. Each answer is kept. */
export class TypeResolver {
  private readonly answers = new Map<string, Promise<ResolvedType | undefined>>();
  private readonly ofCrds = new WeakMap<Crd, Promise<ResolvedType>>();
  private readonly relaxedFiles = new Map<string, Promise<string>>();
  private loadedBuiltIns: Promise<BuiltIns> | undefined;
  private loadedCrds: Promise<FoundCrds> | undefined;
  /** Whether a custom type has turned out to have no schema. */
  lacksCrd = false;

  constructor(
    private readonly settings: KubernetesSettings,
    private readonly registry: SchemaRegistry,
    private readonly sources: SchemaSources,
    private readonly origins: CrdOrigins,
    private readonly findCrds: () => Promise<FoundCrds>,
  ) {}

  builtIns(): Promise<BuiltIns> {
    return (this.loadedBuiltIns ??= loadBuiltIns(this.settings, { registry: this.registry, sources: this.sources }));
  }

  /** A built-in type, or one that a CRD in the workspace defines. */
  async local(type: ResourceType, fileUri: string): Promise<ResolvedType | undefined> {
    const key = `local ${type.apiVersion} ${type.kind}`;
    const builtIn = mayBeBuiltIn(type.apiVersion) ? await this.remember(key, () => this.builtIn(type)) : undefined;
    if (builtIn || !mayBeCustom(type.apiVersion)) return builtIn;
    // Two charts of one repository may ship different versions of a CRD.
    const crds = (await this.crds()).crds.filter((each) => isOfType(each, type));
    const [crd] = crds.sort((a, b) => nearestTo(fileUri)(a.fileUri, b.fileUri));
    return crd && this.custom(crd);
  }

  /** Whether `remote` may have to ask the catalog of CRDs. */
  needsDownload({ apiVersion, kind }: ResourceType): boolean {
    return (
      isWebUri(this.settings.crdUrl ?? '') &&
      mayBeCustom(apiVersion) &&
      !this.answers.has(`remote ${apiVersion} ${kind}`)
    );
  }

  /** A type that is not local: from the catalog of CRDs, or else unknown. */
  remote(type: ResourceType): Promise<ResolvedType> {
    return this.remember(`remote ${type.apiVersion} ${type.kind}`, async () => {
      const builtIns = mayBeBuiltIn(type.apiVersion) ? await this.builtIns() : undefined;
      const serveAny = (known: readonly ResourceType[]) => [this.serve(anyResourceSchema(known, type, true))];
      if (builtIns && (!mayBeCustom(type.apiVersion) || builtIns.hasGroup(groupOf(type.apiVersion)))) {
        const unknown = unknownBuiltIn(type, builtIns);
        return { uris: serveAny(builtIns.types), name: type.kind, unknown, notice: approximationNotice(builtIns) };
      }
      const found = await this.fromCatalog(type);
      if (found && !('cause' in found)) return found;
      const { crds, gaps } = await this.crds();
      this.lacksCrd = true;
      const known = [...(builtIns?.types ?? []), ...crds];
      if (found?.hasAnswered) {
        const message = `${nameOf(type)} is not checked, because the catalog of CRDs failed: ${found.cause}.`;
        return { uris: serveAny(known), name: type.kind, unknown: { message, key: 'kind', isUnavailable: true } };
      }
      const unanswered = found ? [`The catalog of CRDs did not answer: ${found.cause}.`] : [];
      return { uris: serveAny(known), name: type.kind, unknown: unknownCustom(type, known, [...gaps, ...unanswered]) };
    });
  }

  /** A manifest whose `apiVersion` or `kind` is missing, or is half typed, empty or a template's expression. */
  incomplete(written: Partial<ResourceType>, strict: boolean): Promise<ResolvedType> {
    return this.remember(`incomplete ${written.apiVersion} ${written.kind} ${strict}`, async () => {
      // An empty document, as after a closing `---`, is not worth a search of the workspace.
      const [builtIns, found] = await Promise.all([
        this.builtIns(),
        Object.keys(written).length ? this.crds() : undefined,
      ]);
      const any = this.serve(anyResourceSchema([...builtIns.types, LIST, ...(found?.crds ?? [])], written, strict));
      const likely = builtIns.find(undefined, written.kind);
      const uris = likely ? [any, likely.uri] : [any];
      return { uris, name: likely ? `Kubernetes ${likely.kind}` : 'Kubernetes' };
    });
  }

  /**
   * @param unopenedText the CRD's text, where it is not the editor's (`check` and `fix` take any text). It gives the schema
   * a URI of its own, so that the open file's schema is not replaced.
   */
  custom(crd: Crd, unopenedText = ''): Promise<ResolvedType> {
    let resolution = this.ofCrds.get(crd);
    if (!resolution) {
      resolution = Promise.all([this.builtIns(), customResources()]).then(
        ([builtIns, { CRD, customResourceSchema }]) => {
          const place = hashOf(`${crd.fileUri} ${builtIns.metadataUri}${unopenedText}`);
          const uri = `schemawise://kubernetes/${place}/${encodePath(`${crd.kind}_${crd.apiVersion.replace('/', '_')}`)}.json`;
          this.sources.setDialect(uri, CRD);
          this.origins.add(uri, crd);
          this.sources.serve(uri, customResourceSchema(crd, builtIns.metadataUri), 'ecosystem');
          return { uris: [uri], name: nameOf(crd), source: `defined by the CRD in ${displayUri(crd.fileUri)}` };
        },
      );
      this.ofCrds.set(crd, resolution);
    }
    return resolution;
  }

  /** The same schema for a manifest that something else completes. */
  async relaxed(uri: string, incompleteness: Incompleteness): Promise<string> {
    const [fileUri, fragment] = splitFragment(uri);
    const own = `schemawise://kubernetes/${hashOf(fileUri)}/${incompleteness}.json`;
    let relaxed = this.relaxedFiles.get(own);
    if (!relaxed) {
      relaxed = this.registry.fileAt(fileUri).then(
        (file) => {
          this.origins.addCopy(own, fileUri);
          this.sources.setDialect(
            own,
            relaxedDialect(file, this.sources.dialectAt(fileUri) ?? DRAFTS[4], incompleteness),
          );
          return this.sources.serveText(own, file.text, 'ecosystem');
        },
        // Naming the file that would not load has its failure reported like any other schema's.
        () => fileUri,
      );
      this.relaxedFiles.set(own, relaxed);
    }
    return (await relaxed) + (fragment && `#${fragment}`);
  }

  serve(schema: object): string {
    return this.sources.serve(
      `schemawise://kubernetes/${hashOf(JSON.stringify(schema))}/resource.json`,
      schema,
      'ecosystem',
    );
  }

  private crds(): Promise<FoundCrds> {
    return (this.loadedCrds ??= this.findCrds());
  }

  private remember<T extends ResolvedType | undefined>(key: string, find: () => Promise<T>): Promise<T> {
    let answer = this.answers.get(key) as Promise<T> | undefined;
    if (!answer) this.answers.set(key, (answer = find()));
    return answer;
  }

  private async builtIn({ apiVersion, kind }: ResourceType): Promise<ResolvedType | undefined> {
    const builtIns = await this.builtIns();
    const type = builtIns.find(apiVersion, kind);
    const source = `built into Kubernetes ${builtIns.failure ? TABLE.version : builtIns.version}`;
    return type && { uris: [type.uri], name: nameOf(type), source, notice: approximationNotice(builtIns) };
  }

  /** Undefined where the catalog is off or does not have it. */
  private async fromCatalog(type: ResourceType): Promise<ResolvedType | CatalogFailure | undefined> {
    const { crdUrl } = this.settings;
    if (!crdUrl) return undefined;
    const [group = '', version] = type.apiVersion.split('/');
    const paths = [`${group}/${type.kind}_${version}.json`];
    // OpenShift's own kinds have a folder for each release, while those of its operators stand among the others.
    if (group.endsWith('.openshift.io')) paths.unshift(`openshift/v4.15-strict/${type.kind}_${group}_${version}.json`);
    const { CATALOG_CRD } = await customResources();
    for (const path of paths) {
      const uri = canonicalUri(`${crdUrl}/${path.toLowerCase()}`);
      this.sources.setDialect(uri, CATALOG_CRD);
      this.sources.markAsGuess(uri);
      try {
        await this.registry.fileAt(uri);
        // A remote schema may not refer to the bundled one for metadata, so that applies beside it.
        return {
          uris: [uri, (await this.builtIns()).resourceUri],
          name: nameOf(type),
          source: 'in the catalog of CRDs',
        };
      } catch (error) {
        const isAbsent =
          error instanceof MissingSchema || (error instanceof DownloadError && error.reason === 'not-found');
        const hasAnswered = error instanceof DownloadError && error.status !== undefined;
        if (!isAbsent) return { cause: causeOf(error), hasAnswered };
      }
    }
    return undefined;
  }
}

const nameOf = ({ apiVersion, kind }: ResourceType) => `${kind} (${apiVersion})`;

function approximationNotice({ isApproximate, failure }: BuiltIns): ChoiceNotice | undefined {
  if (!isApproximate || !failure) return undefined;
  const message = `Kubernetes' own kinds are checked as in ${TABLE.version}, with unknown keys allowed. ${failure.message}`;
  return { code: failure.isOutage ? 'catalog-unavailable' : 'schema-unavailable', message };
}
