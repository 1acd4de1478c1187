import { DownloadError } from '../../base/host.js';
import { causeOf } from '../../schema/references/loader.js';
import { SchemaFile } from '../../schema/references/schema-file.js';
import { formatOfFile } from '../../syntax/extensions.js';

const STARTS_AS_JSON = /^\s*[{/]/;

/** Why a text is neither a schema nor a catalog. */
function parseError(url: string, text: string): string | undefined {
  try {
    new SchemaFile(url, text);
    return undefined;
  } catch (error) {
    return causeOf(error);
  }
}

/** Throws where a server's new text is damaged and the cached one is not, so that the cached one stays. */
export function checkReplacement(url: string, cached: string, received: string): void {
  // A line such as "Error: try again later" is valid YAML.
  const isNoLongerJson = formatOfFile(url) !== 'yaml' && STARTS_AS_JSON.test(cached) && !STARTS_AS_JSON.test(received);
  const cause = parseError(url, received) ?? (isNoLongerJson ? 'it is no longer JSON' : undefined);
  if (cause && !parseError(url, cached)) throw new DownloadError(`the new version is unusable: ${cause}`, 'failed');
}
