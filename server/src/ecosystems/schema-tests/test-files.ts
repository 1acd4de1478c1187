import { describedBy } from '../../features/schema-tests/format.js';
import { TEST_FILE_SCHEMA_URI } from '../../features/schema-tests/recognise.js';
import { META_SCHEMA_URIS } from '../../schema/dialect.js';
import { stringAt } from '../../syntax/members.js';
import type { EcosystemServices, LoadedEcosystem } from '../../workspace/ecosystem.js';
import { resolveReference } from '../../workspace/locations.js';
import type { ToolRules } from '../../workspace/tool-rules.js';

export function testFiles({ sources }: EcosystemServices): LoadedEcosystem {
  const rulesByTarget = new Map<string, ToolRules>();
  return {
    detect: () => ({ uris: [TEST_FILE_SCHEMA_URI], origin: 'content', reason: 'it holds tests of a schema' }),

    /** Inside `data`, completion and hover come from the target. */
    rulesFor({ uri, document }) {
      const written = stringAt(document.root, 'target');
      const target = written && resolveReference(written, uri);
      if (!target) return undefined;
      if (!rulesByTarget.has(target)) {
        const overlay = {
          $schema: META_SCHEMA_URIS[7],
          definitions: { anything: true },
          properties: { tests: { items: { properties: { data: describedBy(target) } } } },
        };
        rulesByTarget.set(target, { overlays: [sources.serveUnnamed(overlay, undefined, 'ecosystem')] });
      }
      return rulesByTarget.get(target);
    },
  };
}
