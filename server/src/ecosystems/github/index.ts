import type { Ecosystem } from '../../workspace/ecosystem.js';

/** Gitea and Forgejo run the same workflows. */
const PATH = /\/\.(github|gitea|forgejo)\/|\/action\.ya?ml$/i;

export const github: Ecosystem = {
  name: 'GitHub',
  reading: ({ uri }) => (PATH.test(uri) ? { expandsAfterParsing: true } : undefined),
};
