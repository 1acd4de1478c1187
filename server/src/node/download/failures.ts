import { DownloadError } from '../../base/host.js';
import { codeOf } from '../files.js';

/** A failure that may well be gone on the next try. */
export class TransientFailure extends DownloadError {
  constructor(message: string, status?: number) {
    super(message, 'failed', status);
  }
}

/** The host gave no answer at all, so that asking it for other files would only repeat the wait. */
export class Unreachable extends DownloadError {
  constructor(message: string) {
    super(message, 'failed');
  }
}

export const truncatedBody = (): DownloadError =>
  new TransientFailure('the connection closed before the whole file arrived');

export function statusFailure(status: number, text: string, fromProxy: boolean): DownloadError {
  const answer = `the ${fromProxy ? 'proxy' : 'server'} answered ${status} ${text}`.trim();
  if ([408, 429, 500, 502, 503, 504].includes(status)) return new TransientFailure(answer, status);
  return new DownloadError(answer, !fromProxy && (status === 404 || status === 410) ? 'not-found' : 'failed', status);
}

/** Describes a socket error. `peer` names the server or the proxy. */
export function connectionFailure(error: Error, peer: string): DownloadError {
  if (error instanceof DownloadError) return error;
  const code = codeOf(error);
  if (code === 'ECONNRESET' || code === 'EPIPE') return new TransientFailure(`${peer} closed the connection`);
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return new Unreachable(`${peer} was not found on the network`);
  if (code === 'ECONNREFUSED') return new Unreachable(`${peer} refused the connection`);
  if (/^E(NETUNREACH|HOSTUNREACH|NETDOWN|TIMEDOUT)$/.test(code)) return new Unreachable(`${peer} cannot be reached`);
  if (/SELF_SIGNED|ISSUER|LEAF_SIGNATURE/.test(code)) {
    const remedy = "name your company's authority in SCHEMAWISE_CA_FILE";
    return new DownloadError(`its TLS certificate is not trusted (${error.message}); ${remedy}`, 'failed');
  }
  if (code.includes('CERT')) return new DownloadError(`its TLS certificate is not valid (${error.message})`, 'failed');
  if (code === 'EPROTO' || code.startsWith('ERR_SSL')) return new DownloadError(`TLS failed with ${peer}`, 'failed');
  if (code.startsWith('HPE_')) return new DownloadError(`${peer} did not answer in HTTP`, 'failed');
  return new DownloadError(error.message || code, 'failed');
}
