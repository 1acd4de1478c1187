import type { SchemaChoice } from '../../workspace/choice/choice.js';
import type { DocumentInFile, EcosystemServices, LoadedEcosystem } from '../../workspace/ecosystem.js';
import { KUBERNETES } from '../../workspace/locations.js';
import type { ToolRules } from '../../workspace/tool-rules.js';
import { reviewBranches } from './branches.js';
import { Charts } from './charts.js';
import { helmNames } from './names.js';
import { chartOfTemplate, isHelperOrNotes, placeOfValues } from './paths.js';
import { templateProblems } from './template-rules.js';
import { valuesRules } from './values.js';

export class Helm implements LoadedEcosystem {
  private readonly charts: Charts;
  private readonly templateRules: ToolRules;
  private readonly valuesRules = new Map<string, Promise<ToolRules | undefined>>();

  constructor(private readonly services: EcosystemServices) {
    const { host, files } = services;
    this.charts = new Charts(host, files);
    this.templateRules = {
      names: helmNames(this.charts, files),
      review: reviewBranches,
      fileRules: [
        async ({ uri, source }) => {
          const folder = await chartOfTemplate(uri, files);
          return folder ? templateProblems(source.text, folder, this.charts) : [];
        },
      ],
    };
  }

  async detect(
    { uri, settings }: DocumentInFile,
    next: () => Promise<SchemaChoice | undefined>,
  ): Promise<SchemaChoice | undefined> {
    const { files } = this.services;
    if (await chartOfTemplate(uri, files)) {
      if (isHelperOrNotes(uri) || /\.json$/i.test(uri)) return undefined;
      if (!settings.sources.kubernetes.enable) return next();
      return { uris: [KUBERNETES], origin: 'neighbour', reason: 'it is a template of a Helm chart' };
    }
    const place = placeOfValues(uri);
    const schema = `${place?.folder}values.schema.json`;
    if (!place || !(await files.exists(schema))) return next();
    return { uris: [schema], origin: 'neighbour', reason: 'values.schema.json is beside it' };
  }

  async rulesFor({ uri }: DocumentInFile): Promise<ToolRules | undefined> {
    if (await chartOfTemplate(uri, this.services.files)) return this.templateRules;
    const place = placeOfValues(uri);
    if (!place) return undefined;
    const key = `${place.isDefaults} ${place.folder}`;
    if (!this.valuesRules.has(key))
      this.valuesRules.set(key, valuesRules(place.folder, place.isDefaults, this.charts, this.services));
    return this.valuesRules.get(key);
  }

  fileChanged(uri: string): void {
    this.charts.fileChanged(uri, this.services.invalidateSchemaChoices);
  }

  choicesInvalidated(): void {
    this.valuesRules.clear();
  }
}
