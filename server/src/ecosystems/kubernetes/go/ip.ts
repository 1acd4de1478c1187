// IP addresses and ranges, as Go's `net` and `net/netip` read and write them.

export interface Ip {
  readonly width: 32 | 128;
  readonly bits: bigint;
}

export interface Cidr extends Ip {
  readonly prefixLength: number;
}

/** @param lenient allows leading zeros, as Kubernetes' older checks do */
export function parseIp(text: string, lenient = false): Ip | undefined {
  const isV6 = text.includes(':');
  const bits = isV6 ? parseV6(text, lenient) : parseV4(text, lenient);
  return bits === undefined ? undefined : { width: isV6 ? 128 : 32, bits };
}

function parseV4(text: string, lenient: boolean): bigint | undefined {
  const parts = text.split('.');
  const isOctet = (part: string) => (lenient ? /^\d+$/ : /^(0|[1-9]\d*)$/).test(part) && Number(part) < 256;
  if (parts.length !== 4 || !parts.every(isOctet)) return undefined;
  return parts.reduce((bits, part) => (bits << 8n) | BigInt(part), 0n);
}

function parseV6(text: string, lenient: boolean): bigint | undefined {
  const lastGroup = text.slice(text.lastIndexOf(':') + 1);
  if (lastGroup.includes('.')) {
    const v4 = parseV4(lastGroup, lenient);
    const rest = parseV6(`${text.slice(0, -lastGroup.length)}0:0`, lenient);
    return v4 === undefined || rest === undefined ? undefined : rest | v4;
  }
  const [head = [], tail, extra] = text.split('::').map((half) => (half ? half.split(':') : []));
  const omitted = 8 - head.length - (tail?.length ?? 0);
  if (extra || (tail ? omitted < 1 : omitted !== 0)) return undefined;
  const groups = [...head, ...Array<string>(omitted).fill('0'), ...(tail ?? [])];
  if (!groups.every((group) => (lenient ? /^0*[\da-f]{1,4}$/i : /^[\da-f]{1,4}$/i).test(group))) return undefined;
  return groups.reduce((bits, group) => (bits << 16n) | BigInt(`0x${group}`), 0n);
}

export function parseCidr(text: string, lenient = false): Cidr | undefined {
  const [, address = '', length] = (lenient ? /^([^/]+)\/(\d+)$/ : /^([^/]+)\/(0|[1-9]\d*)$/).exec(text) ?? [];
  const ip = parseIp(address, lenient);
  return ip && Number(length) <= ip.width ? { ...ip, prefixLength: Number(length) } : undefined;
}

/** The canonical spelling: lower case, and `::` for the first longest run of two or more zero groups. */
export function formatIp({ width, bits }: Ip): string {
  const split = (count: number, size: number) =>
    Array.from({ length: count }, (_, index) => BigInt.asUintN(size, bits >> BigInt((count - 1 - index) * size)));
  if (width === 32) return split(4, 8).join('.');
  const text = split(8, 16)
    .map((group) => group.toString(16))
    .join(':');
  const runs = [...text.matchAll(/\b0(?::0)+\b/g)];
  if (!runs.length) return text;
  const longest = runs.reduce((a, b) => (b[0].length > a[0].length ? b : a));
  return `${text.slice(0, Math.max(0, longest.index - 1))}::${text.slice(longest.index + longest[0].length + 1)}`;
}

/** The address with all bits after the prefix cleared. */
export function maskedBits({ width, bits }: Ip, prefixLength: number): bigint {
  const hostBits = BigInt(width - prefixLength);
  return (bits >> hostBits) << hostBits;
}

export const containsIp = (range: Cidr, ip: Ip): boolean =>
  range.width === ip.width && maskedBits(range, range.prefixLength) === maskedBits(ip, range.prefixLength);
