// Tools of which we know only where the catalog's schema is stricter than they are. A row each.
import type { Ecosystem } from '../../workspace/ecosystem.js';
import { CATALOG_TOOLS } from './table.js';

const rulesOf = (uri: string) => CATALOG_TOOLS.find((row) => row[0].test(uri))?.[1];

export const catalogTools: Ecosystem = {
  name: 'Catalog',
  claims: ({ uri }) => rulesOf(uri) !== undefined,
  load: () => ({ rulesFor: ({ uri }, choice) => (choice?.uris[0]?.startsWith('http') ? rulesOf(uri) : undefined) }),
};
