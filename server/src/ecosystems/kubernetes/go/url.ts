// URLs as Go's `net/url` reads them, which is neither RFC 3986 nor the way of browsers.
import { parseIp } from './ip.js';

export interface GoUrl {
  readonly scheme: string;
  /** With its port and an IPv6 address's brackets. */
  readonly host: string;
  /** As written. */
  readonly path: string;
  readonly query: string;
  readonly text: string;
}

const BAD_ESCAPE = /%(?![\da-f]{2})/i;
const USER = /^[\w.:~!$&'()*+,;=%@-]*$/;
/** Only `%` itself and bytes beyond ASCII may be escaped in a host. */
const HOST = /^(?:[\w.~!$&'()*+,;=:\]<>"\u0080-\uffff-]|%25|%[89a-f][\da-f])*$/i;

/** `url.ParseRequestURI`: an absolute URL or an absolute path. */
export const isRequestUri = (text: string): boolean => parse(text, true) !== undefined;

/** `url.Parse`, which knows fragments. */
export function parseUrl(text: string): GoUrl | undefined {
  const [beforeFragment, fragment] = cut(text, '#');
  const url = BAD_ESCAPE.test(fragment) ? undefined : parse(beforeFragment, false);
  return url && { ...url, text };
}

function parse(text: string, isRequest: boolean): GoUrl | undefined {
  if ([...text].some((char) => char < ' ' || char === '\x7f')) return undefined;
  const scheme = /^[a-z][a-z\d+.-]*(?=:)/i.exec(text)?.[0].toLowerCase() ?? '';
  const [rest, query] = cut(scheme ? text.slice(scheme.length + 1) : text, '?');
  const url = { scheme, host: '', path: rest, query, text };
  if (text === '*') return url;
  if (!rest.startsWith('/')) return scheme ? { ...url, path: '' } : undefined;
  if (rest.startsWith('//') && (scheme || (!isRequest && !rest.startsWith('///')))) {
    const [authority] = cut(rest.slice(2), '/');
    const at = authority.lastIndexOf('@');
    const user = authority.slice(0, Math.max(0, at));
    url.host = authority.slice(at + 1);
    url.path = rest.slice(2 + authority.length);
    if (!USER.test(user) || BAD_ESCAPE.test(user) || !isHost(url.host)) return undefined;
  }
  return BAD_ESCAPE.test(url.path) ? undefined : url;
}

function isHost(host: string): boolean {
  if (!host.includes('[')) return HOST.test(host) && (!host.includes(':') || /:\d*$/.test(host));
  const [, address] = /^\[([^\]%]*)(?:%25[^\]]+)?\](?::\d*)?$/.exec(host) ?? [];
  return address !== undefined && parseIp(address)?.width === 128;
}

export function splitHost({ host }: GoUrl): [hostname: string, port: string] {
  const port = /:(\d*)$/.exec(host);
  return [host.slice(0, port?.index).replace(/^\[(.*)\]$/, '$1'), port?.[1] ?? ''];
}

/** The path as written if that is a valid encoding, and otherwise encoded anew. */
export function escapedPath({ path }: GoUrl): string {
  if (/^[\w.~!$&'()*+,;=:@[\]%/-]*$/.test(path)) return path;
  const escape = (char: string) =>
    [...new TextEncoder().encode(char)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
  return unescape(path).replace(/[^\w.~$&+,/:;=@-]/gu, escape);
}

/** Malformed pairs are dropped. */
export function queryValues({ query }: GoUrl): Map<string, string[]> {
  const values = new Map<string, string[]>();
  for (const pair of query.split('&')) {
    if (!pair || pair.includes(';') || BAD_ESCAPE.test(pair)) continue;
    const [key, value] = cut(pair.replaceAll('+', ' '), '=').map(unescape) as [string, string];
    if (!values.get(key)?.push(value)) values.set(key, [value]);
  }
  return values;
}

export const unescape = (text: string): string =>
  text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split('%'), (hex) => parseInt(hex, 16))),
  );

function cut(text: string, separator: string): [before: string, after: string] {
  const index = text.indexOf(separator);
  return index < 0 ? [text, ''] : [text.slice(0, index), text.slice(index + 1)];
}
