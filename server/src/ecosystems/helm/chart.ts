import type { LocalFiles } from '../../workspace/files/local-files.js';

/** Whether a file's path allows it to be a chart's template. */
export const mayBeTemplate = (uri: string): boolean =>
  uri.includes('/templates/') && uri.startsWith('file:') && !/\.json[cl]?$/i.test(uri);

/** The folder of the chart that has this file among its templates, with a closing slash. */
export async function chartOfTemplate(uri: string, files: LocalFiles): Promise<string | undefined> {
  for (const { index } of mayBeTemplate(uri) ? uri.matchAll(/\/templates(?=\/)/g) : []) {
    const folder = uri.slice(0, index + 1);
    if (await files.exists(`${folder}Chart.yaml`)) return folder;
  }
  return undefined;
}
