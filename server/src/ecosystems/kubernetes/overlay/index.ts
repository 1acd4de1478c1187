// What the API server demands of built-in types beyond their published definitions, written from its behaviour.
// `npm run test:kubernetes` compares it with a real server.
import { ACCESS } from './access.js';
import { CAPACITY } from './capacity.js';
import { CONTAINERS } from './containers.js';
import { EXTENSIONS } from './extensions.js';
import { NETWORK } from './network.js';
import { PODS } from './pods.js';
import { is, type Overlays } from './vocabulary.js';
import { VOLUMES } from './volumes.js';
import { WORKLOADS } from './workloads.js';

export const OVERLAYS: Overlays = {
  'api.resource.Quantity': is('quantity'),
  ...CONTAINERS,
  ...PODS,
  ...VOLUMES,
  ...WORKLOADS,
  ...NETWORK,
  ...CAPACITY,
  ...ACCESS,
  ...EXTENSIONS,
};
