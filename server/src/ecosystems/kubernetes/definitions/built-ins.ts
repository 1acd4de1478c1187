// The built-in types of one Kubernetes version: its downloaded definitions, or else the table.
import { DownloadError } from '../../../base/host.js';
import { canonicalUri, displayUri, pointerTo } from '../../../base/uri.js';
import type { Dialect } from '../../../schema/dialect.js';
import { causeOf } from '../../../schema/references/loader.js';
import type { Value, ValueMap } from '../../../syntax/value.js';
import type { EcosystemServices } from '../../../workspace/ecosystem.js';
import type { KubernetesSettings } from '../../../workspace/settings/settings.js';
import { groupOf, type ResourceType } from '../resource-type.js';
import { overlayKeywords, passUnsetChoices } from '../rules/keywords.js';
import { amendDefinitions, CUSTOM_METADATA, CUSTOM_RESOURCE, resourceTypesIn } from './amend.js';
import { minorOf, TABLE, TABLE_MINOR } from './table.js';

export interface BuiltInType extends ResourceType {
  /** Its schema. */
  readonly uri: string;
}

/** Why the published definitions did not load. */
interface DefinitionsFailure {
  /** A sentence. */
  readonly message: string;
  /** The network is at fault, and not the address or the version. */
  readonly isOutage: boolean;
}

export class BuiltIns {
  /** The most mature versions first. */
  readonly types: readonly BuiltInType[];
  readonly minor: number;

  /** @param failure is set where the table stands in for the download */
  constructor(
    private readonly uri: string,
    content: Value,
    readonly version: string,
    readonly failure?: DefinitionsFailure,
  ) {
    const ranked = resourceTypesIn(content).flatMap((each) => {
      const type = typeOf(each, this.uriOf(each.definition as string));
      return type ? { type, rank: maturity(type) } : [];
    });
    this.types = ranked.sort((a, b) => b.rank - a.rank).map(({ type }) => type);
    this.minor = minorOf(version);
  }

  /** The table stands in for another version than its own. */
  get isApproximate(): boolean {
    return this.failure !== undefined && this.minor !== TABLE_MINOR;
  }

  /** Without an `apiVersion`, the kind's most mature one. */
  find(apiVersion: string | undefined, kind: string | undefined): BuiltInType | undefined {
    return this.types.find((type) => type.kind === kind && (!apiVersion || type.apiVersion === apiVersion));
  }

  hasGroup(group: string): boolean {
    return this.types.some(({ apiVersion }) => groupOf(apiVersion) === group);
  }

  /** The schema of a custom resource's metadata. */
  get metadataUri(): string {
    return this.uriOf(CUSTOM_METADATA);
  }

  /** The schema of a custom resource, which speaks only of its metadata. */
  get resourceUri(): string {
    return this.uriOf(CUSTOM_RESOURCE);
  }

  private uriOf(definition: string): string {
    return `${this.uri}#${pointerTo(['definitions', definition])}`;
  }
}

function typeOf({ group, version, kind }: ValueMap, uri: string): BuiltInType | undefined {
  if (typeof version !== 'string' || typeof kind !== 'string') return undefined;
  return { apiVersion: group && typeof group === 'string' ? `${group}/${version}` : version, kind, uri };
}

/** Stable before beta before alpha, and then the highest number. */
function maturity({ apiVersion }: ResourceType): number {
  const [, major, level, minor] = /v(\d+)(?:(alpha|beta)(\d+))?$/.exec(apiVersion) ?? [];
  return (level === 'alpha' ? 0 : level ? 1e6 : 2e6) + Number(major ?? 0) * 1e3 + Number(minor ?? 0);
}

const DIALECT: Dialect = {
  draft: 2020,
  types: ({ format }, declared) => (format === 'int-or-string' ? ['integer', 'string'] : declared),
  // The server reads a null as an absent key, and `kubectl` itself prints some.
  ignoresNull: true,
  coerce: passUnsetChoices,
  keywords: overlayKeywords(false),
};

const closes = ({ type, properties }: ValueMap) => type === 'object' && properties !== undefined;

/** A schema file is read again when it gets another dialect object. */
const dialects = new Map<string, Dialect>();

function dialectFor(minor: number, isClosed: boolean): Dialect {
  const key = `${minor} ${isClosed}`;
  if (!dialects.has(key)) {
    dialects.set(key, { ...DIALECT, ...(isClosed && { closes }), amend: (file) => amendDefinitions(file, minor) });
  }
  return dialects.get(key)!;
}

export async function loadBuiltIns(
  { url, version }: KubernetesSettings,
  { registry, sources }: Pick<EcosystemServices, 'registry' | 'sources'>,
): Promise<BuiltIns> {
  const minor = minorOf(version);
  const read = async (uri: string, failure?: DefinitionsFailure) => {
    // Another version may have keys that the table lacks.
    sources.setDialect(uri, dialectFor(minor, !failure || minor === TABLE_MINOR));
    return new BuiltIns(uri, (await registry.fileAt(uri)).value, version, failure);
  };
  const published = canonicalUri(`${url}/${version}-standalone-strict/_definitions.json`);
  try {
    return await read(published);
  } catch (error) {
    const table = { $comment: `From Kubernetes ${TABLE.version}: ${TABLE.licence}`, definitions: TABLE.definitions };
    return read(sources.serve(`schemawise://kubernetes/${version}/definitions.json`, table, 'ecosystem'), {
      message: `Cannot load ${displayUri(published)}: ${causeOf(error)}.`,
      isOutage: error instanceof DownloadError && error.reason !== 'not-found',
    });
  }
}
