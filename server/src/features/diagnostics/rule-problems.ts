// What the ecosystems' rules in code find.
import { canonicalUri } from '../../base/uri.js';
import { rootPlace } from '../../syntax/place.js';
import type { ValueNode } from '../../syntax/tree.js';
import { relatedFiles } from '../../workspace/files/related-files.js';
import type { Problem } from '../../workspace/problem.js';
import type { RuleContext } from '../../workspace/tool-rules.js';
import type { DocumentSchema, FileContext } from '../context.js';
import { violations as violationsAt } from './violations.js';

/** The rules that found nothing in a tree. Problems are not kept, because an edit elsewhere moves them. */
const passedRules = new WeakMap<ValueNode, Set<object>>();

export async function ruleProblems(
  file: FileContext,
  documentSchemas: readonly (DocumentSchema | undefined)[],
): Promise<Problem[]> {
  const { source, settings } = file;
  const uri = canonicalUri(file.uri);
  const files = relatedFiles(uri, source, file.workspace.files, file.host);
  const found: (readonly Problem[])[] = [];
  const tools = new Set([...new Set(documentSchemas)].flatMap((each) => each?.choice.rules ?? []));
  const pending = [...tools].flatMap(({ fileRules = [] }) => fileRules.map((rule) => rule({ uri, source })));
  const violations: RuleContext['violations'] = (schema, place) =>
    file.evaluate((run) => violationsAt(file, schema, place, run));
  documentSchemas.forEach((documentSchema, index) => {
    const root = documentSchema?.choice.rules && rootPlace(source.documents[index]!);
    if (!root) return;
    const context: RuleContext = { violations, uri, source, settings, root, files, schema: documentSchema.schema };
    let passed = passedRules.get(root.node);
    if (!passed) passedRules.set(root.node, (passed = new Set()));
    for (const rules of documentSchema.choice.rules) {
      for (const rule of rules.projectRules ?? []) pending.push(rule(context));
      if (passed.has(rules)) continue;
      const problems = rules.documentRules?.flatMap((rule) => rule(context)) ?? [];
      if (problems.length) found.push(problems);
      else passed.add(rules);
    }
  });
  return [...found, ...(await Promise.all(pending))].flat();
}
