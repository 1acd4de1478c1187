import { DownloadError } from '../../base/host.js';
import { causeOf, MissingSchema } from '../../schema/references/loader.js';
import type { SchemaRegistry } from '../../schema/references/registry.js';
import { canonicalUri, displayUri, isWebUri, splitFragment } from '../../base/uri.js';
import { hashOf } from '../../workspace/locations.js';
import type { SchemaSources } from '../../workspace/loading/schema-sources.js';
import type { KubernetesSettings } from '../../workspace/settings/settings.js';
import {
  BuiltIns,
  definitionUri,
  groupOf,
  isOfType,
  mayBeBuiltIn,
  mayBeCustom,
  type ResourceType,
} from './built-in.js';
import type { Crd } from './crds.js';
import { BUILT_IN, CATALOG_CRD, CRD } from './dialects.js';
import { unknownBuiltIn, unknownCustom, type Unknown } from './explain.js';
import { forPatches } from './patch-schema.js';
import type { CrdOrigins } from './origins.js';
import { anyResourceSchema, customResourceSchema } from './schemas.js';
import type { FoundCrds } from './workspace-crds.js';

/** What one type of resource is checked against. */
export interface Resolution {
  readonly uris: readonly string[];
  readonly name: string;
  /** Where the schema is from, to follow "it is". */
  readonly source?: string;
  readonly unknown?: Unknown;
  /** Where the network has kept the built-in types away: a sentence that says so. */
  readonly outage?: string;
}

export const LIST: ResourceType = { apiVersion: 'v1', kind: 'List' };

/** Finds the schemas of resource types, under one folder's settings. Each answer is kept. */
export class ResourceTypes {
  private readonly definitionsUri: string;
  private readonly answers = new Map<string, Promise<Resolution | undefined>>();
  private readonly ofCrds = new WeakMap<Crd, Promise<Resolution>>();
  private readonly patchFiles = new Map<string, Promise<string>>();
  private loadedBuiltIns: Promise<BuiltIns | undefined> | undefined;
  private loadedCrds: Promise<FoundCrds> | undefined;
  private outage: string | undefined;
  /** Whether a custom type has turned out to have no schema. */
  lacksCrd = false;

  constructor(
    private readonly settings: KubernetesSettings,
    private readonly registry: SchemaRegistry,
    private readonly sources: SchemaSources,
    private readonly origins: CrdOrigins,
    private readonly findCrds: () => Promise<FoundCrds>,
  ) {
    this.definitionsUri = canonicalUri(`${settings.url}/${settings.version}-standalone-strict/_definitions.json`);
  }

  /** Undefined where the definitions will not load. */
  builtIns(): Promise<BuiltIns | undefined> {
    this.sources.setDialect(this.definitionsUri, BUILT_IN);
    return (this.loadedBuiltIns ??= this.registry.fileAt(this.definitionsUri).then(
      ({ value }) => new BuiltIns(this.definitionsUri, value),
      (error: unknown) => {
        if (!(error instanceof DownloadError) || error.reason === 'not-found') return undefined;
        this.outage = `Kubernetes' own kinds are not checked. Cannot load ${displayUri(this.definitionsUri)}: ${causeOf(error)}.`;
        return undefined;
      },
    ));
  }

  /** A built-in type, or one that a CRD in the workspace defines. */
  local(type: ResourceType): Promise<Resolution | undefined> {
    return this.remember(`local ${type.apiVersion} ${type.kind}`, async () => {
      const builtIn = mayBeBuiltIn(type.apiVersion) ? await this.builtIn(type) : undefined;
      if (builtIn || !mayBeCustom(type.apiVersion)) return builtIn;
      const crd = (await this.crds()).crds.find((each) => isOfType(each, type));
      return crd && this.custom(crd);
    });
  }

  /** A type that is not local: from the catalog of CRDs, or else unknown. */
  remote(type: ResourceType): Promise<Resolution> {
    return this.remember(`remote ${type.apiVersion} ${type.kind}`, async () => {
      const builtIns = mayBeBuiltIn(type.apiVersion) ? await this.builtIns() : undefined;
      const isCustom = mayBeCustom(type.apiVersion) && !builtIns?.hasGroup(groupOf(type.apiVersion));
      const found = isCustom ? await this.fromCatalog(type) : undefined;
      if (found && !('cause' in found)) return found;
      // Naming the file that would not load has its failure reported like any other schema's.
      if (mayBeBuiltIn(type.apiVersion) && !builtIns) {
        return { uris: [this.definitionsUri], name: 'Kubernetes', outage: this.outage };
      }
      const local = isCustom ? await this.crds() : undefined;
      if (local) this.lacksCrd = true;
      const known = [...(builtIns?.types ?? []), ...(local?.crds ?? [])];
      const unanswered = found ? [`The catalog of CRDs did not answer: ${found.cause}.`] : [];
      const unknown = local
        ? unknownCustom(type, known, [...local.gaps, ...unanswered])
        : unknownBuiltIn(type, known, this.settings.version);
      return { uris: [this.serve(anyResourceSchema(known, type, true))], name: type.kind, unknown };
    });
  }

  /** A manifest whose `apiVersion` or `kind` is missing, or is half typed, empty or a template's expression. */
  incomplete(written: Partial<ResourceType>, strict: boolean): Promise<Resolution> {
    return this.remember(`incomplete ${written.apiVersion} ${written.kind} ${strict}`, async () => {
      // An empty document, as after a closing `---`, is not worth a search of the workspace.
      const [builtIns, found] = await Promise.all([
        this.builtIns(),
        Object.keys(written).length ? this.crds() : undefined,
      ]);
      const any = this.serve(
        anyResourceSchema([...(builtIns?.types ?? []), LIST, ...(found?.crds ?? [])], written, strict),
      );
      const likely = builtIns?.find(undefined, written.kind);
      const uris = likely ? [any, definitionUri(this.definitionsUri, likely.definition)] : [any];
      return { uris, name: likely ? `Kubernetes ${likely.kind}` : 'Kubernetes' };
    });
  }

  custom(crd: Crd): Promise<Resolution> {
    let resolution = this.ofCrds.get(crd);
    if (!resolution) {
      resolution = this.builtIns().then((builtIns) => {
        const place = hashOf(`${crd.fileUri} ${this.definitionsUri}`);
        const uri = `schemawise://kubernetes/${place}/${encodeURIComponent(`${crd.kind}_${crd.apiVersion.replace('/', '_')}`)}.json`;
        this.sources.setDialect(uri, CRD);
        this.origins.add(uri, crd);
        this.sources.serve(uri, customResourceSchema(crd, builtIns?.metadataUri), 'ecosystem');
        return { uris: [uri], name: nameOf(crd), source: `defined by the CRD in ${displayUri(crd.fileUri)}` };
      });
      this.ofCrds.set(crd, resolution);
    }
    return resolution;
  }

  /** The same schema for a Kustomize patch. */
  async forPatch(uri: string): Promise<string> {
    const [fileUri, fragment] = splitFragment(uri);
    let relaxed = this.patchFiles.get(fileUri);
    if (!relaxed) {
      relaxed = this.registry.fileAt(fileUri).then(({ value }) => {
        const own = `schemawise://kubernetes/${hashOf(fileUri)}/patch.json`;
        this.origins.addCopy(own, fileUri);
        // A patch removes a key by setting it to null.
        this.sources.setDialect(own, { ...(this.sources.dialectAt(fileUri) ?? CATALOG_CRD), ignoresNull: true });
        return this.sources.serve(own, forPatches(value, isWebUri(fileUri)), 'ecosystem');
      });
      this.patchFiles.set(fileUri, relaxed);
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

  private remember<T extends Resolution | undefined>(key: string, find: () => Promise<T>): Promise<T> {
    let answer = this.answers.get(key) as Promise<T> | undefined;
    if (!answer) this.answers.set(key, (answer = find()));
    return answer;
  }

  private async builtIn({ apiVersion, kind }: ResourceType): Promise<Resolution | undefined> {
    const type = (await this.builtIns())?.find(apiVersion, kind);
    const source = `built into Kubernetes ${this.settings.version}`;
    return type && { uris: [definitionUri(this.definitionsUri, type.definition)], name: nameOf(type), source };
  }

  /** Undefined where the catalog is off or does not have it. */
  private async fromCatalog(type: ResourceType): Promise<Resolution | { cause: string } | undefined> {
    const { crdUrl } = this.settings;
    if (!crdUrl) return undefined;
    const [group = '', version] = type.apiVersion.split('/');
    const path = group.endsWith('.openshift.io')
      ? `openshift/v4.15-strict/${type.kind}_${group}_${version}.json`
      : `${group}/${type.kind}_${version}.json`;
    const uri = canonicalUri(`${crdUrl}/${path.toLowerCase()}`);
    this.sources.setDialect(uri, CATALOG_CRD);
    try {
      await this.registry.fileAt(uri);
      return { uris: [uri], name: nameOf(type), source: 'in the catalog of CRDs' };
    } catch (error) {
      const isAbsent =
        error instanceof MissingSchema || (error instanceof DownloadError && error.reason === 'not-found');
      return isAbsent ? undefined : { cause: causeOf(error) };
    }
  }
}

const nameOf = ({ apiVersion, kind }: ResourceType) => `${kind} (${apiVersion})`;
