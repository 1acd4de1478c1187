// The kinds of names in manifests. What another file declares is never missed, since it may exist in the cluster.
import type { NameContext, NameKind, NameQuery, NameRules } from '../../../names/rules.js';
import type { Source } from '../../../syntax/source.js';
import type { ToolRules } from '../../../workspace/tool-rules.js';
import { nodeAt } from '../../tree-paths.js';
import { NAMES_OVERLAY } from '../recognise.js';
import { dataKeysOf, namesAt, podPortsOf, resourcesIn, resourcesOfKind, type NameAt } from './declarations.js';
import type { ManifestFinder } from './manifest-finder.js';
import { KINDS_WITH_NAMES } from './overlay.js';

const RESOURCES =
  'ConfigMap Secret Service ServiceAccount PersistentVolume PersistentVolumeClaim StorageClass PriorityClass RuntimeClass IngressClass';

const DNS_LABEL = {
  pattern: /^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/,
  rule: 'Use at most 63 lower-case letters, digits and "-", with a letter or digit at each end.',
};

function kindsOfNames(finder: ManifestFinder, isComplete: boolean): NameRules {
  /** @param hint gives a word that every file with such a declaration has */
  const inWorkspace = (
    noun: string,
    hint: (query: NameQuery) => string | undefined,
    find: (source: Source, query: NameQuery, context: NameContext) => NameAt[],
  ): NameKind => ({
    noun,
    unknown: false,
    async elsewhere(query, context) {
      const word = hint(query);
      const files = word ? await finder.filesWith(word, context) : [];
      const declarations = files.flatMap(({ uri, source }) =>
        find(source, query, context).map(({ name, start, end }) => ({ name, uri, at: { source, start, end } })),
      );
      return { declarations, open: true };
    },
  });
  const namesOf = (source: Source, kind: string) => resourcesOfKind(source, kind).flatMap(({ name }) => name ?? []);
  const resource = (kind: string) =>
    inWorkspace(
      kind,
      () => kind,
      (source) => namesOf(source, kind),
    );
  /** A part of the resource that the owner names. */
  const partOf = (kind: string, noun: string, partsOf: typeof dataKeysOf) =>
    inWorkspace(
      noun,
      () => kind,
      (source, { owner }) =>
        resourcesOfKind(source, kind).flatMap(({ place, name }) => (name?.name === owner ? partsOf(place) : [])),
    );
  return {
    kinds: {
      // The rules on mounts and repeats report these, in the server's terms.
      volume: { unknown: false, repeated: false, spelling: DNS_LABEL },
      // The server takes a probe on a port that is not there, which then never succeeds.
      port: { unknown: isComplete && 'possible-typo', repeated: false, spelling: DNS_LABEL },
      ...Object.fromEntries(RESOURCES.split(' ').map((kind) => [kind, resource(kind)])),
      resource: inWorkspace(
        'resource',
        ({ owner }) => owner,
        (source, { owner }) => namesOf(source, owner!),
      ),
      'ConfigMap key': partOf('ConfigMap', 'key', dataKeysOf),
      'Secret key': partOf('Secret', 'key', dataKeysOf),
      'Service port': partOf('Service', 'port', (service) => namesAt(service, 'spec.ports.*.name')),
      'pod port': inWorkspace(
        'port',
        () => 'containerPort',
        (source, _query, { document }) =>
          resourcesIn(source).flatMap((each) => podPortsOf(each, nodeAt(document.root, 'spec', 'selector'))),
      ),
    },
  };
}

/** Gives the same rules for the same kind, since caches are keyed on them. */
export class ManifestRules {
  private readonly complete: NameRules;
  private readonly incomplete: NameRules;
  private readonly byKind = new Map<string, ToolRules>();

  constructor(finder: ManifestFinder) {
    this.complete = kindsOfNames(finder, true);
    this.incomplete = kindsOfNames(finder, false);
  }

  /** @param overlay a further schema that is to hold */
  forKind(kind: string, isComplete: boolean, overlay?: string): ToolRules | undefined {
    const hasNames = KINDS_WITH_NAMES.has(kind);
    const key = `${kind} ${isComplete} ${overlay}`;
    if ((hasNames || overlay) && !this.byKind.has(key)) {
      const overlays = [...(overlay ? [overlay] : []), ...(hasNames ? [`${NAMES_OVERLAY}#/$defs/${kind}`] : [])];
      this.byKind.set(key, { overlays, names: isComplete ? this.complete : this.incomplete });
    }
    return this.byKind.get(key);
  }
}
