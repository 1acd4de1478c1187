import type { Location } from 'vscode-languageserver-types';
import type { Path } from '../syntax/place.js';
import type {
  DefinedSchema,
  DocumentInFile,
  Ecosystem,
  EcosystemServices,
  LoadedEcosystem,
  UnparsedFile,
} from './ecosystem.js';
import { joinReadings, type Reading } from './files/reading.js';
import type { ReferenceConventions } from './reference-conventions.js';

/** The ecosystems of one workspace, in order of rank. It loads each when a document first needs it. */
export class EcosystemRegistry {
  /** Those that have finished loading. */
  loaded: LoadedEcosystem[] = [];
  private conventions: Promise<ReferenceConventions[]> | undefined;
  private loading = new Map<Ecosystem, Promise<LoadedEcosystem>>();

  constructor(
    private readonly all: readonly Ecosystem[],
    private readonly services: EcosystemServices,
  ) {}

  /** @param chosen what the user's settings say, which outranks every tool */
  async readingOf(file: UnparsedFile, chosen: Reading): Promise<Reading> {
    let reading = chosen;
    for (let index = 0; index < this.all.length; index++) {
      const answer = this.all[index]!.reading?.(file, reading);
      if (answer) reading = joinReadings(reading, await answer);
    }
    return reading;
  }

  referenceConventions(): Promise<ReferenceConventions[]> {
    return (this.conventions ??= Promise.all(
      this.all.flatMap((ecosystem) => ecosystem.referenceConventions?.() ?? []),
    ));
  }

  claiming(subject: DocumentInFile): Ecosystem[] {
    return this.all.filter((ecosystem) => ecosystem.claims?.(subject));
  }

  load(ecosystem: Ecosystem): Promise<LoadedEcosystem> {
    let loading = this.loading.get(ecosystem);
    if (!loading) {
      const { loaded } = this;
      loading = Promise.resolve(ecosystem.load?.(this.services) ?? {}).then((part) => {
        loaded.push(part);
        return part;
      });
      this.loading.set(ecosystem, loading);
    }
    return loading;
  }

  async writtenAt(schemaUri: string, path: Path): Promise<Location | undefined> {
    for (const ecosystem of this.loaded) {
      const location = await ecosystem.writtenAt?.(schemaUri, path);
      if (location) return location;
    }
    return undefined;
  }

  async schemasIn(fileUri: string): Promise<DefinedSchema[]> {
    const file = await this.services.registry.fileAt(fileUri);
    const defining = this.all.filter((ecosystem) => ecosystem.definesSchemas?.(file.text));
    const loaded = await Promise.all(defining.map((ecosystem) => this.load(ecosystem)));
    return (await Promise.all(loaded.map(async (ecosystem) => (await ecosystem.schemasIn?.(file)) ?? []))).flat();
  }

  /** Drops all that the ecosystems have learnt. They load anew on next use. */
  clear(): void {
    this.loaded = [];
    this.loading = new Map();
  }
}
