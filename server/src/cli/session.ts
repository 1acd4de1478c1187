import fs from 'node:fs';
import path from 'node:path';
import type { Host, NetworkSettings } from '../base/host.js';
import { foldersDownTo, isRepository } from '../node/gitignore.js';
import { createNodeHost } from '../node/host.js';
import { pathOf, uriOf } from '../node/paths.js';
import { displayUri } from '../base/uri.js';
import { LanguageService, type ServiceOptions } from '../service/language-service.js';
import { asFolder, isLocationWord, isWithin, resolveLocation } from '../workspace/locations.js';
import type { Arguments } from './arguments.js';
import { Printer } from './printer.js';
import { locationOption, networkOfOptions, settingsOfFile, settingsOfOptions } from './settings.js';
import { EXIT, Failure, type Terminal } from './terminal.js';

/** One run of a command. */
export class CommandSession {
  readonly printer: Printer;
  readonly cwd: string;
  /** The top of the repository; outside one, the current folder. */
  readonly root: string;
  /** The location that `--schema` gives. */
  readonly schema: string | undefined;
  /** Why the job is incomplete, as sentences. */
  readonly failures = new Set<string>();
  private readonly stop = new AbortController();

  constructor(
    readonly args: Arguments,
    readonly terminal: Terminal,
  ) {
    this.cwd = terminal.cwd();
    this.root = repositoryRootOf(this.cwd);
    this.schema = locationOption(args, 'schema', this.cwd);
    this.printer = new Printer(terminal);
  }

  createHost(forced: Partial<NetworkSettings> = {}): Host {
    const network = { ...networkOfOptions(this.args, this.cwd), ...forced };
    const cacheFolder = this.args.get('cache-dir');
    const host = createNodeHost({
      cacheFolder: cacheFolder && path.resolve(this.cwd, cacheFolder),
      env: this.terminal.env,
      log: (message) => this.printer.remark(message),
      revalidate: 'first',
      signal: this.stop.signal,
    });
    return {
      ...host,
      // Project files are looked for in every folder, and a miss is far cheaper this way.
      readFile: async (uri) => (isAbsent(uri) ? undefined : host.readFile(uri)),
      watch: () => () => undefined,
      download: (url, options) =>
        host.download(url, { ...options, ...network, offline: options.offline || network.offline }),
    };
  }

  async serviceOptions(host: Host): Promise<ServiceOptions> {
    const { args, cwd, root, schema } = this;
    return {
      host,
      folders: [root, ...this.otherFolders()].map((each) => ({ uri: uriOf(each), name: path.basename(each) })),
      settings: await settingsOfFile(args.get('settings'), cwd),
      overrides: settingsOfOptions(args, cwd),
      schema,
      onDownload: (url) => this.printer.downloading(displayUri(url)),
    };
  }

  /** Rejects where `--schema` will not load, so that this is not reported for every file. */
  async createService(host = this.createHost()): Promise<LanguageService> {
    const { schema } = this;
    const service = new LanguageService(await this.serviceOptions(host));
    if (schema && !isLocationWord(schema)) {
      const [failure] = (await service.workspace.registry.loadAll([schema])).failures;
      if (failure) throw new Failure(failure);
    }
    return service;
  }

  /** Named folders outside the root become workspace folders, unless a settings file's paths must resolve from the root. */
  private otherFolders(): string[] {
    if (this.args.has('settings')) return [];
    const outside = this.args.paths
      .map((written) => path.resolve(this.cwd, written))
      .filter((each) => !isWithin(uriOf(this.root), asFolder(uriOf(each))));
    return [...new Set(outside.filter(isFolder).map(repositoryRootOf))];
  }

  /** The URI of a schema that the command line names: a URL or a path, with an optional `#fragment`. */
  locationOf(written: string): string {
    return resolveLocation(written, asFolder(uriOf(this.cwd)));
  }

  /** Reports what could not be done, and lets the rest go on. */
  fail(message: string): void {
    this.failures.add(message);
    this.printer.remark(message);
  }

  get exitCode(): number {
    return this.failures.size ? EXIT.failed : EXIT.clean;
  }

  onClose(stop: () => unknown): void {
    this.stop.signal.addEventListener('abort', stop);
  }

  async close(): Promise<void> {
    this.stop.abort();
    await this.printer.close();
  }
}

const repositoryRootOf = (folder: string) => foldersDownTo(folder).findLast(isRepository) ?? folder;

function isFolder(file: string): boolean {
  try {
    return fs.statSync(file).isDirectory();
  } catch {
    return false;
  }
}

function isAbsent(uri: string): boolean {
  try {
    return !fs.statSync(pathOf(uri), { throwIfNoEntry: false });
  } catch {
    return false;
  }
}
