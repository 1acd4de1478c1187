// What a chart consists of: its values, its named templates, and the charts above and below it.
import type { Host } from '../../base/host.js';
import { stringAt } from '../../syntax/members.js';
import type { Source } from '../../syntax/source.js';
import type { ValueNode } from '../../syntax/tree.js';
import type { LocalFiles } from '../../workspace/files/local-files.js';
import { asFolder, folderOf, resolvePath } from '../../workspace/locations.js';
import { itemsAt, nodeAt } from '../tree-paths.js';

export interface ValuesFile {
  readonly uri: string;
  readonly source: Source;
  readonly root: ValueNode | undefined;
}

export interface Subchart {
  /** The key of its values in those of its parent. */
  readonly key: string;
  /** Absent where it is not on disk as a folder. */
  readonly folder: string | undefined;
  /** The path of the value that turns it on. */
  readonly condition: string | undefined;
  readonly importsValues: boolean;
}

/** What the templates of a chart and its subcharts offer to each other. */
export interface TemplateLibrary {
  readonly uris: readonly string[];
  readonly names: ReadonlySet<string>;
  /** Some template writes to `.Values`. */
  readonly changesValues: boolean;
  /** Some subchart could not be read. */
  readonly open: boolean;
}

const CHANGES_VALUES = /\b(set|(must)?merge(Overwrite)?)\s+\(?\s*([$\w.]*\.Values\b|[$.]\w*\s|\$\w+\.)/i;
const DEFINITION = /\{\{-?\s*(?:define|block)\s*["`]([^"`]+)/g;
const MAX_DEPTH = 4;

interface TemplateSummary {
  readonly names: readonly string[];
  readonly changesValues: boolean;
}

const summarize = (text = ''): TemplateSummary => ({
  names: [...text.matchAll(DEFINITION)].map(([, name]) => name!),
  changesValues: CHANGES_VALUES.test(text),
});

const signatureOf = ({ names, changesValues, open }: TemplateLibrary) => [...names, changesValues, open].join();

/** Reads charts by their folder, which has a closing slash. */
export class Charts {
  private readonly libraries = new Map<string, Promise<TemplateLibrary>>();
  private readonly summaries = new Map<string, Promise<TemplateSummary>>();
  private readonly listings = new Map<string, Promise<string[]>>();

  constructor(
    private readonly host: Host,
    private readonly files: LocalFiles,
  ) {}

  async valuesAt(uri: string): Promise<ValuesFile | undefined> {
    const source = await this.files.parsed(uri);
    return source && { uri, source, root: source.documents.find(({ root }) => root)?.root };
  }

  /** The values files that someone may pass with `-f`. */
  async overrides(folder: string): Promise<ValuesFile[]> {
    const uris = await this.list(folder, ['*values*.{yaml,yml}', '{ci,values,env*}/**/*.{yaml,yml}']);
    const files = await Promise.all(
      uris.filter((uri) => uri !== `${folder}values.yaml`).map((uri) => this.valuesAt(uri)),
    );
    return files.filter((file) => file !== undefined);
  }

  /** The chart that has this one in its `charts` folder. */
  async parent(folder: string): Promise<string | undefined> {
    const parent = /^(.*\/)charts\/[^/]+\/$/.exec(folder)?.[1];
    return parent && (await this.files.exists(`${parent}Chart.yaml`)) ? parent : undefined;
  }

  async subcharts(folder: string): Promise<Subchart[]> {
    const manifests = await Promise.all(
      ['Chart.yaml', 'requirements.yaml'].map((name) => this.valuesAt(folder + name)),
    );
    const listed = manifests.flatMap((manifest) => itemsAt(manifest?.root, 'dependencies'));
    const onDisk = new Map<string, string | undefined>();
    for (const uri of await this.list(folder, ['charts/*/Chart.yaml', 'charts/*.tgz'])) {
      if (uri.endsWith('.tgz')) onDisk.set(/([^/]*?)(-v?\d[^/]*)?\.tgz$/.exec(uri)![1]!, undefined);
      else onDisk.set(stringAt((await this.valuesAt(uri))?.root, 'name') ?? uri, folderOf(uri));
    }
    const unlisted = [...onDisk].filter(([name]) => !listed.some((entry) => stringAt(entry, 'name') === name));
    const subcharts = listed.map(async (entry): Promise<Subchart> => {
      const name = stringAt(entry, 'name') ?? '';
      const path = /^file:\/\/(.+)/.exec(stringAt(entry, 'repository') ?? '')?.[1];
      const linked = path && asFolder(resolvePath(path, folder));
      return {
        key: stringAt(entry, 'alias') ?? name,
        folder:
          onDisk.get(name) ??
          (linked && (await this.files.exists(`${linked}Chart.yaml`, 'dependency')) ? linked : undefined),
        condition: stringAt(entry, 'condition') ?? (nodeAt(entry, 'tags') && ''),
        importsValues: nodeAt(entry, 'import-values') !== undefined,
      };
    });
    return [
      ...(await Promise.all(subcharts)),
      ...unlisted.map(([key, inner]) => ({ key, folder: inner, condition: undefined, importsValues: false })),
    ];
  }

  /** Named templates are global to a release, so it is that of the outermost chart. */
  async library(folder: string): Promise<TemplateLibrary> {
    const parent = await this.parent(folder);
    if (parent) return this.library(parent);
    let library = this.libraries.get(folder);
    if (!library) this.libraries.set(folder, (library = this.readLibrary(folder)));
    return library;
  }

  /** @param onChange told where the answers about other templates may have changed */
  fileChanged(uri: string, onChange: () => void): void {
    const isListed = this.summaries.delete(uri);
    if (!isListed && !/\/(templates|charts)\/|\/(Chart|requirements|[^/]*values[^/]*)\.ya?ml$/.test(uri)) return;
    // An edit cannot add or remove a file.
    if (!isListed || !this.files.isOpen(uri)) this.listings.clear();
    const outdated = [...this.libraries];
    this.libraries.clear();
    const compare = async ([folder, before]: [string, Promise<TemplateLibrary>]) => {
      if (signatureOf(await before) !== signatureOf(await this.library(folder))) onChange();
    };
    for (const each of outdated) void compare(each);
  }

  private summaryOf(uri: string): Promise<TemplateSummary> {
    let summary = this.summaries.get(uri);
    if (!summary) {
      summary = this.files.read(uri, 'dependency').then(summarize, () => summarize(''));
      this.summaries.set(uri, summary);
    }
    return summary;
  }

  private list(folder: string, globs: readonly string[]): Promise<string[]> {
    const key = `${folder} ${globs.join(' ')}`;
    let uris = this.listings.get(key);
    if (!uris) this.listings.set(key, (uris = this.host.findFiles(folder, globs).catch(() => [])));
    return uris;
  }

  private async readLibrary(top: string): Promise<TemplateLibrary> {
    const library = { uris: [] as string[], names: new Set<string>(), changesValues: false, open: false };
    const visit = async (folder: string | undefined, depth: number): Promise<void> => {
      if (!folder || depth > MAX_DEPTH) return void (library.open = true);
      for (const uri of await this.list(folder, ['templates/**'])) {
        const { names, changesValues } = await this.summaryOf(uri);
        library.uris.push(uri);
        library.changesValues ||= changesValues;
        for (const name of names) library.names.add(name);
      }
      for (const subchart of await this.subcharts(folder)) await visit(subchart.folder, depth + 1);
    };
    await visit(top, 0);
    return library;
  }
}
