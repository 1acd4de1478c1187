import type { Ecosystem, UnparsedFile } from '../../workspace/ecosystem.js';
import type { Reading } from '../../workspace/files/reading.js';
import { chartOfTemplate, isHelperOrNotes, mayBeTemplate, placeOfValues } from './paths.js';
import { LIBYAML_TOLERATES } from '../lenient-yaml.js';

/** Helm's loader takes the last of two equal keys. */
const VALUES: Reading = { yamlVersion: '1.1', base60IsText: true, tolerates: [...LIBYAML_TOLERATES, 'duplicate-key'] };

async function readingOf({ uri, files }: UnparsedFile): Promise<Reading | undefined> {
  if (await chartOfTemplate(uri, files)) {
    return isHelperOrNotes(uri) || /\.json$/i.test(uri) ? { syntax: 'text' } : { ...VALUES, template: 'go' };
  }
  const folder = placeOfValues(uri)?.folder;
  return folder && (await files.exists(`${folder}Chart.yaml`)) ? VALUES : undefined;
}

const mayBeOwn = (uri: string) => mayBeTemplate(uri) || placeOfValues(uri) !== undefined;

export const helm: Ecosystem = {
  name: 'Helm',
  reading: (file) => (mayBeOwn(file.uri) ? readingOf(file) : undefined),
  claims: ({ uri }) => mayBeOwn(uri),
  load: async (services) => new (await import('./helm.js')).Helm(services),
};
