import { DownloadError, type NetworkSettings } from '../../base/host.js';
import type { Environment } from '../paths.js';
import { hostOf, isLoopback, portOf } from '../../base/network-policy.js';
import { isInRange } from './policy.js';

const variable = (env: Environment, name: string) => env[name] || env[name.toUpperCase()];

/** The proxy for a URL, or undefined for a direct connection. */
export function proxyFor(
  url: URL,
  settings: Pick<NetworkSettings, 'proxy' | 'noProxy'>,
  env: Environment,
): URL | undefined {
  const names = [...(url.protocol === 'https:' ? ['https_proxy'] : []), 'http_proxy', 'all_proxy'];
  const written = settings.proxy || names.map((name) => variable(env, name)).find(Boolean);
  if (!written) return undefined;
  const exceptions = [...settings.noProxy, ...(variable(env, 'no_proxy')?.split(/[\s,]+/) ?? [])];
  if (exceptions.some((entry) => exempts(entry.toLowerCase(), url))) return undefined;

  const full = written.includes('://') ? written : `http://${written}`;
  const proxy = URL.canParse(full) && /^https?:/i.test(full) ? new URL(full) : undefined;
  // A proxy on another machine cannot reach this one's loopback.
  if (isLoopback(hostOf(url)) && !(proxy && isLoopback(hostOf(proxy)))) return undefined;
  if (proxy) return proxy;
  throw new DownloadError(`the proxy ${full.replace(/\/\/.*@/, '//')} is not an http or https URL`, 'failed');
}

function exempts(entry: string, url: URL): boolean {
  const host = hostOf(url);
  if (entry === '*' || entry === host) return true;
  if (entry.includes('/')) return isInRange(host, entry);
  const [, name = '', port] = /^(?:\*?\.)?\[?(.*?)\]?(?::(\d+))?$/.exec(entry) ?? [];
  return name !== '' && `.${host}`.endsWith(`.${name}`) && (!port || port === portOf(url));
}
