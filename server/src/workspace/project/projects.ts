import { causeOf } from '../../schema/references/loader.js';
import type { SchemaRegistry } from '../../schema/references/registry.js';
import { canonicalUri, displayUri } from '../../base/uri.js';
import type { LocalFiles } from '../files/local-files.js';
import { asFolder, folderOf, parentOf } from '../locations.js';
import type { ProjectEdit } from './edit.js';
import { isProjectFile, PROJECT_FILE_NAMES } from './names.js';

export interface Project {
  readonly uri: string;
  /** What could be read of it. */
  readonly content: unknown;
  /** Each a whole sentence. */
  readonly problems: readonly string[];
}

/** Finds the nearest project file above a file. */
export class Projects {
  private readonly byFolder = new Map<string, Promise<Project | undefined>>();

  constructor(
    private readonly files: LocalFiles,
    private readonly registry: SchemaRegistry,
  ) {}

  nearest(fileUri: string): Promise<Project | undefined> {
    return this.from(fileUri.startsWith('file:') ? folderOf(fileUri) : undefined);
  }

  /** The edit that gives a file a schema in its project file, or in a new one in its workspace folder. */
  async associate(fileUri: string, location: string, workspaceFolderUri: string | undefined): Promise<ProjectEdit> {
    if (!fileUri.startsWith('file:')) throw new Error('Only a saved file can be named in a project file.');
    const folder = asFolder(canonicalUri(workspaceFolderUri ?? folderOf(fileUri)));
    const projectUri = (await this.nearest(fileUri))?.uri ?? folder + PROJECT_FILE_NAMES[0];
    const { withAssociation } = await import('./edit.js');
    return withAssociation(projectUri, await this.files.peek(projectUri), fileUri, location);
  }

  /** False where the file is no project file. */
  forget(uri: string): boolean {
    if (!isProjectFile(uri)) return false;
    const folder = folderOf(uri);
    for (const known of this.byFolder.keys()) if (known.startsWith(folder)) this.byFolder.delete(known);
    return true;
  }

  clear(): void {
    this.byFolder.clear();
  }

  private from(folder: string | undefined): Promise<Project | undefined> {
    if (!folder) return Promise.resolve(undefined);
    let project = this.byFolder.get(folder);
    if (!project) this.byFolder.set(folder, (project = this.search(folder)));
    return project;
  }

  private async search(folder: string): Promise<Project | undefined> {
    const candidates = PROJECT_FILE_NAMES.map((name) => this.load(folder + name));
    const found = (await Promise.all(candidates)).find((project) => project !== undefined);
    return found ?? this.from(parentOf(folder));
  }

  private async load(uri: string): Promise<Project | undefined> {
    try {
      const text = await this.files.read(uri, 'surroundings');
      return text === undefined ? undefined : await (await import('./read.js')).readProject(uri, text, this.registry);
    } catch (error) {
      return { uri, content: {}, problems: [`Cannot read the project file ${displayUri(uri)}: ${causeOf(error)}.`] };
    }
  }
}
