const bundled = (name: string) => `schemawise://bundled/github-${name}.json`;

export const SCHEMA_URIS = {
  workflowOverlay: bundled('workflow-overlay'),
  workflowNames: bundled('workflow-names'),
  actionOverlay: bundled('action-overlay'),
  actionNames: bundled('action-names'),
};
