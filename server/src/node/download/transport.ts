import http from 'node:http';
import type { LookupFunction } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import type { NetworkSettings } from '../../base/host.js';
import type { Environment } from '../paths.js';
import { connectionFailure, statusFailure } from './failures.js';
import { hostOf } from '../../base/network-policy.js';
import { checkAddresses } from './policy.js';
import { proxyFor } from './proxy.js';
import type { TlsSetup } from './tls.js';

const POOL = { keepAlive: true, maxSockets: 16 };
const PROXY_LOGIN_NEEDED = 407;

/** Checks the addresses that the socket will use, so that DNS cannot answer differently for check and connection. */
const lookup: LookupFunction = (host, options, callback) => {
  void import('node:dns').then((dns) =>
    dns.lookup(host, options, (error, found, family) => {
      const addresses = Array.isArray(found) ? found.map((each) => each.address) : [found];
      callback(error ?? checkAddresses(host, addresses) ?? null, found, family);
    }),
  );
};

/** Sends single requests. TLS and the proxy agents load when a request first needs them. */
export class Transport {
  private readonly plainAgent = new http.Agent(POOL);
  private readonly tlsSetups = new Map<string, Promise<TlsSetup>>();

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
    const tlsSetup = isSecure || proxy?.protocol === 'https:' ? await this.tlsSetupFor(settings) : undefined;
    const agent = proxy
      ? await proxyAgent(proxy, isSecure, tlsSetup?.options, signal)
      : (tlsSetup?.agent ?? this.plainAgent);
    const secure = isSecure ? await import('./tls.js') : undefined;
    const options = { ...tlsSetup?.options, ...secure?.identityCheck(hostOf(url)), headers, agent, lookup, signal };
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

  private tlsSetupFor(settings: NetworkSettings): Promise<TlsSetup> {
    const key = `${settings.verifyTls} ${settings.caFile}`;
    let tlsSetup = this.tlsSetups.get(key);
    if (!tlsSetup) {
      tlsSetup = import('./tls.js').then(({ createTlsSetup }) => createTlsSetup(settings, this.env, POOL));
      this.tlsSetups.set(key, tlsSetup);
      tlsSetup.catch(() => this.tlsSetups.delete(key));
    }
    return tlsSetup;
  }
}

/** One for each request, because only its own signal can end a connection to a proxy that hangs. */
async function proxyAgent(proxy: URL, tunnel: boolean, tlsSetup: ConnectionOptions | undefined, signal: AbortSignal) {
  const { HttpProxyAgent, HttpsProxyAgent } = await import('./proxy-agents.js');
  return new (tunnel ? HttpsProxyAgent : HttpProxyAgent)(proxy, { ...tlsSetup, signal });
}
