import { DownloadError, type NetworkSettings } from '../../base/host.js';
import type { Environment } from '../paths.js';

/** The settings, completed from the `SCHEMAWISE_` variables. */
export function withEnvironment(settings: NetworkSettings, env: Environment): NetworkSettings {
  const { proxy, noProxy, verifyTls, timeoutSeconds } = settings;
  const hosts = env.SCHEMAWISE_ALLOWED_HOSTS?.split(/[\s,]+/).filter(Boolean) ?? [];
  return {
    offline: settings.offline || /^(1|true|yes|on)$/i.test(env.SCHEMAWISE_OFFLINE ?? ''),
    allowedHosts: settings.allowedHosts.length ? settings.allowedHosts : hosts,
    headers: { ...headersIn(env.SCHEMAWISE_HEADERS), ...settings.headers },
    caFile: settings.caFile || env.SCHEMAWISE_CA_FILE || undefined,
    proxy,
    noProxy,
    verifyTls,
    timeoutSeconds,
  };
}

const isMapOf = (value: unknown, isEntry: (entry: unknown) => boolean) =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && Object.values(value).every(isEntry);

function headersIn(json: string | undefined): NetworkSettings['headers'] {
  if (!json) return {};
  const value = parseQuietly(json);
  if (isMapOf(value, (headers) => isMapOf(headers, (each) => typeof each === 'string'))) {
    return value as NetworkSettings['headers'];
  }
  throw new DownloadError('SCHEMAWISE_HEADERS is not JSON of the form {"https://host": {"Name": "value"}}', 'failed');
}

/** The parser's own message would quote the text, and with it a token. */
function parseQuietly(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
