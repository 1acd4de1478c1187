import { fileNameOf } from '../../base/uri.js';

/** Of several in one folder, the first counts. */
export const PROJECT_FILE_NAMES = ['.schemawise.json', '.schemawise.yaml', '.schemawise.yml'] as const;

export const PROJECT_SCHEMA_URI = 'schemawise://bundled/project-file.json';

export const isProjectFile = (uri: string): boolean =>
  uri.includes('/.schemawise.') && PROJECT_FILE_NAMES.some((name) => name === fileNameOf(uri));
