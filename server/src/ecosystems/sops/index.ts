import type { Ecosystem } from '../../workspace/ecosystem.js';
import type { Reading } from '../../workspace/files/reading.js';
import { VARIABLE } from '../envsubst/index.js';

/** Decrypting replaces the values and removes the key. Flux then substitutes its variables. */
const READING: Reading = {
  placeholders: new RegExp(String.raw`ENC\[AES256_GCM,[^\]\r\n]*\]|${VARIABLE.source}`),
  strippedRootKeys: ['sops'],
};

export const sops: Ecosystem = {
  name: 'SOPS',
  reading: ({ head }) => (head.includes('ENC[AES256_GCM,') ? READING : undefined),
};
