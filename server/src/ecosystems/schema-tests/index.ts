import { isTestFile, TEST_FILE_SCHEMA_URI } from '../../features/schema-tests/recognise.js';
import type { Ecosystem } from '../../workspace/ecosystem.js';

/** The files that `schemawise test` runs. */
export const schemaTests: Ecosystem = {
  name: 'Schema tests',
  claims: ({ uri, document, locations }) => !locations.length && isTestFile(document.root, uri),
  load: async (services) => (await import('./test-files.js')).testFiles(services),
  schemas: {
    [TEST_FILE_SCHEMA_URI]: async () => (await import('../../features/schema-tests/format.js')).testFileSchema,
  },
};
