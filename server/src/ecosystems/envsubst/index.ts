// Flux, envsubst and Kustomize's vars replace variables in a manifest before the cluster sees it.
import type { Ecosystem } from '../../workspace/ecosystem.js';
import { hasManifest } from '../kubernetes/recognise.js';

export const VARIABLE = /\$\{[^}\r\n]+\}+|\$\([A-Z_][\w.]*\)|\$[A-Z_][A-Z\d_]+/;

export const envsubst: Ecosystem = {
  name: 'envsubst',
  reading: ({ head }) => (hasManifest(head) && VARIABLE.test(head) ? { placeholders: VARIABLE } : undefined),
};
