// The project file's schema, made of the settings that it shares with editors.
import settings from '../settings/settings.schema.json' with { type: 'json' };

type Name = keyof typeof settings.properties extends `schemawise.${infer Rest}` ? Rest : never;

function setting(name: Name): object {
  const keywords = Object.entries(settings.properties[`schemawise.${name}`]);
  return Object.fromEntries(keywords.filter(([keyword]) => keyword !== 'scope'));
}

function group(description: string, names: readonly Name[], more: object = {}): object {
  const properties = Object.fromEntries(names.map((name) => [name.replace(/.*\./, ''), setting(name)]));
  return { description, type: 'object', properties: { ...properties, ...more }, additionalProperties: false };
}

export const projectSchema = {
  $schema: settings.$schema,
  title: 'Schemawise project file',
  allowComments: true,
  allowTrailingCommas: true,
  ...group(
    'Settings for this folder and all below it, in editors and on the command line. Paths count from this file.',
    ['schemas', 'ignore', 'severity', 'checkFormats', 'customTags', 'templates'],
    {
      $schema: { type: 'string', doNotSuggest: true },
      // YAML reads these as numbers where they have no quotes.
      yamlVersion: { ...setting('yamlVersion'), type: ['string', 'number'], enum: ['1.1', '1.2', 1.1, 1.2] },
      catalog: {
        ...group('Catalogs choose schemas by file name. "false" turns the main one off.', [
          'catalog.enable',
          'catalog.url',
          'catalog.extra',
        ]),
        type: ['object', 'boolean'],
      },
      kubernetes: group('Where the schemas of Kubernetes manifests come from.', [
        'kubernetes.enable',
        'kubernetes.version',
        'kubernetes.url',
        'kubernetes.crdUrl',
      ]),
    },
  ),
};
