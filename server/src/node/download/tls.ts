import fs from 'node:fs/promises';
import https from 'node:https';
import tls from 'node:tls';
import { DownloadError, type NetworkSettings } from '../../base/host.js';
import { describeFileError } from '../files.js';
import type { Environment } from '../paths.js';

export interface TlsSetup {
  readonly options: tls.ConnectionOptions;
  /** Its connections were all made under these options. */
  readonly agent: https.Agent;
}

export const { request } = https;

/** Through a tunnel, TLS would check an IP address's certificate against the proxy's name. */
export const identityCheck = (host: string): tls.ConnectionOptions => ({
  checkServerIdentity: (_name, certificate) => tls.checkServerIdentity(host, certificate),
});

export async function createTlsSetup(
  { caFile, verifyTls }: NetworkSettings,
  env: Environment,
  pool: https.AgentOptions,
): Promise<TlsSetup> {
  const options: tls.ConnectionOptions = { rejectUnauthorized: verifyTls };
  if (caFile || env.SSL_CERT_FILE) {
    // Setting `ca` replaces Node's own authorities, and those of NODE_EXTRA_CA_CERTS too.
    const files = [env.NODE_EXTRA_CA_CERTS, env.SSL_CERT_FILE].filter((file) => file !== undefined);
    const extra = await Promise.all(files.map((file) => fs.readFile(file, 'utf8').catch(() => '')));
    if (caFile) extra.push(await readAuthorities(caFile));
    options.secureContext = tls.createSecureContext({ ca: [...tls.rootCertificates, ...extra.filter(Boolean)] });
  }
  return { options, agent: new https.Agent(pool) };
}

async function readAuthorities(file: string): Promise<string> {
  const text = await fs.readFile(file, 'utf8').catch((error) => {
    throw new DownloadError(`the certificate file ${file} cannot be read: ${describeFileError(error)}`, 'failed');
  });
  if (text.includes('CERTIFICATE-----')) return text;
  throw new DownloadError(`the certificate file ${file} is not in PEM format`, 'failed');
}
