// Flux, envsubst and Kustomize's vars replace variables in a manifest before the cluster sees it.
import type { Ecosystem } from '../../workspace/ecosystem.js';

export const VARIABLE = /\$\{[^}\r\n]+\}+|\$\([A-Z_][\w.]*\)|\$[A-Z_][A-Z\d_]+/;

const isManifest = (head: string) => /^apiVersion:/m.test(head) && /^kind:/m.test(head);

export const envsubst: Ecosystem = {
  name: 'envsubst',
  reading: ({ head }) =>
    head.includes('$') && VARIABLE.test(head) && isManifest(head) ? { placeholders: VARIABLE } : undefined,
};
