// A file's part in a chart, by its path.
import type { LocalFiles } from '../../workspace/files/local-files.js';

/** `values.yaml`, and the files such as `values-prod.yaml` and `ci/tls-values.yaml` that are laid over it. */
const VALUES =
  /^(file:.*\/)(?:(values\.ya?ml)|values[-._][^/]*(?<!schema)\.ya?ml)$|^(file:.*\/)ci\/[^/]*values\.yaml$/i;

/** Whether a file's path allows it to be a chart's template. */
export const mayBeTemplate = (uri: string): boolean => uri.includes('/templates/') && uri.startsWith('file:');

/** Helm makes no manifest of these. */
export const isHelperOrNotes = (uri: string): boolean => /\/(_[^/]*|NOTES\.txt)$|(?<!\.ya?ml)\.(tpl|txt)$/i.test(uri);

/** The folder of the innermost chart that has this file among its templates, with a closing slash. */
export async function chartOfTemplate(uri: string, files: LocalFiles): Promise<string | undefined> {
  for (const { index } of mayBeTemplate(uri) ? [...uri.matchAll(/\/templates(?=\/)/g)].reverse() : []) {
    const folder = uri.slice(0, index + 1);
    if (await files.exists(`${folder}Chart.yaml`)) return folder;
  }
  return undefined;
}

/** Where the chart would be whose values the file holds. */
export function placeOfValues(uri: string): { folder: string; isDefaults: boolean } | undefined {
  const [, beside, defaults, above] = (/values/i.test(uri) && VALUES.exec(uri)) || [];
  const folder = beside ?? above;
  return folder ? { folder, isDefaults: defaults !== undefined } : undefined;
}
