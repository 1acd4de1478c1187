import { generateKeyPairSync, sign } from 'node:crypto';

// Node can read certificates but not make them. Writing the DER here spares the tests both openssl and a stored key.
function element(tag, ...parts) {
  const body = Buffer.concat(parts);
  const { length } = body;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Buffer.of(tag, ...size), body]);
}

const sequence = (...parts) => element(0x30, ...parts);
const identifier = (hex) => element(0x06, Buffer.from(hex, 'hex'));
const time = (text) => element(0x17, Buffer.from(text));

const ECDSA_WITH_SHA256 = sequence(identifier('2a8648ce3d040302'));
const COMMON_NAME = identifier('550403');
const ALTERNATIVE_NAME = identifier('551d11');

/** The `key` and `cert` of a server at 127.0.0.1 that is its own authority. */
export function selfSigned() {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const name = sequence(element(0x31, sequence(COMMON_NAME, element(0x0c, Buffer.from('Test authority')))));
  const address = sequence(ALTERNATIVE_NAME, element(0x04, sequence(element(0x87, Buffer.of(127, 0, 0, 1)))));
  const [version, serial] = [element(0xa0, element(0x02, Buffer.of(2))), element(0x02, Buffer.of(1))];
  const validity = sequence(time('200101000000Z'), time('491231000000Z'));
  const key = publicKey.export({ type: 'spki', format: 'der' });
  const body = sequence(
    version,
    serial,
    ECDSA_WITH_SHA256,
    name,
    validity,
    name,
    key,
    element(0xa3, sequence(address)),
  );
  const signed = sequence(body, ECDSA_WITH_SHA256, element(0x03, Buffer.of(0), sign('sha256', body, privateKey)));
  const lines = signed.toString('base64').match(/.{1,64}/g);
  return {
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
    cert: ['-----BEGIN CERTIFICATE-----', ...lines, '-----END CERTIFICATE-----', ''].join('\n'),
  };
}
