import http from 'node:http';
import type { LookupFunction } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import type { NetworkSettings } from '../../base/host.js';
import type { Environment } from '../paths.js';
import { connectionFailure, statusFailure } from './failures.js';
import { hostOf, refusalOfAddresses } from './policy.js';
import { proxyFor } from './proxy.js';
import type { Trust } from './trust.js';

const POOL = { keepAlive: true, maxSockets: 16 };
const PROXY_LOGIN_NEEDED = 407;

/** Vets the very addresses that the socket will use, so that a name cannot change between check and connection. */
const lookup: LookupFunction = (host, options, callback) => {
  void import('node:dns').then((dns) =>
    dns.lookup(host, options, (error, found, family) => {
      const addresses = Array.isArray(found) ? found.map((each) => each.address) : [found];
      callback(error ?? refusalOfAddresses(host, addresses) ?? null, found, family);
    }),
  );
};

/** Sends single requests. TLS and the proxy agents load when a request first needs them. */
export class Transport {
  private readonly plainAgent = new http.Agent(POOL);
  private readonly trusts = new Map<string, Promise<Trust>>();

  constructor(private readonly env: Environment) {}

  /** Resolves once the headers have arrived. */
  async get(
    url: URL,
    headers: http.OutgoingHttpHeaders,
    settings: NetworkSettings,
    signal: AbortSignal,
  ): Promise<http.IncomingMessage> {
    const proxy = proxyFor(url, settings, this.env);
    const isSecure = url.protocol === 'https:';
    const trust = isSecure || proxy?.protocol === 'https:' ? await this.trustFor(settings) : undefined;
    const agent = proxy ? await proxyAgent(proxy, isSecure, trust?.options, signal) : (trust?.agent ?? this.plainAgent);
    const secure = isSecure ? await import('./trust.js') : undefined;
    const options = { ...trust?.options, ...secure?.identityOf(hostOf(url)), headers, agent, lookup, signal };
    return new Promise((resolve, reject) => {
      (secure ?? http)
        .request(url, options)
        .on('proxyConnect', ({ statusCode, statusText }: { statusCode: number; statusText: string }) => {
          if (statusCode !== 200) reject(statusFailure(statusCode, statusText, true));
        })
        .on('response', (response) => {
          if (response.statusCode !== PROXY_LOGIN_NEEDED) return resolve(response);
          reject(statusFailure(PROXY_LOGIN_NEEDED, response.statusMessage ?? '', true));
          response.destroy();
        })
        .on('error', (error) => reject(connectionFailure(error, proxy ? `the proxy ${proxy.host}` : url.host)))
        .end();
    });
  }

  private trustFor(settings: NetworkSettings): Promise<Trust> {
    const key = `${settings.verifyTls} ${settings.caFile}`;
    let trust = this.trusts.get(key);
    if (!trust) {
      trust = import('./trust.js').then(({ createTrust }) => createTrust(settings, this.env, POOL));
      this.trusts.set(key, trust);
      trust.catch(() => this.trusts.delete(key));
    }
    return trust;
  }
}

/** One for each request, because only its own signal can end a connection to a proxy that hangs. */
async function proxyAgent(proxy: URL, tunnel: boolean, trust: ConnectionOptions | undefined, signal: AbortSignal) {
  const { HttpProxyAgent, HttpsProxyAgent } = await import('./proxy-agents.js');
  return new (tunnel ? HttpsProxyAgent : HttpProxyAgent)(proxy, { ...trust, signal });
}
