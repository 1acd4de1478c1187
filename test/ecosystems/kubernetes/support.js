import { stringify } from 'yaml';

const API_VERSIONS = {
  'apps/v1': 'Deployment StatefulSet DaemonSet',
  'batch/v1': 'Job CronJob',
  'networking.k8s.io/v1': 'Ingress NetworkPolicy',
  'rbac.authorization.k8s.io/v1': 'Role ClusterRole RoleBinding ClusterRoleBinding',
  'autoscaling/v2': 'HorizontalPodAutoscaler',
  'policy/v1': 'PodDisruptionBudget',
};

/** The text of a manifest. `body` is YAML for the keys after `metadata`. */
export function manifest(kind, body = '', metadata = '{ name: till }') {
  const apiVersion = Object.keys(API_VERSIONS).find((each) => API_VERSIONS[each].split(' ').includes(kind)) ?? 'v1';
  return `${stringify({ apiVersion, kind })}metadata: ${metadata}\n${body}\n`;
}

/** The flow mapping of a pod's spec, with further keys for its container and for itself. */
export const podSpec = (container = '', pod = '') =>
  `{ containers: [{ name: main, image: till, ${container} }], ${pod} }`;

export const pod = (...keys) => manifest('Pod', `spec: ${podSpec(...keys)}`);

export const deployment = (more = '', selector = '{ matchLabels: { app: till } }', spec = podSpec()) =>
  manifest(
    'Deployment',
    `spec: { selector: ${selector}, template: { metadata: { labels: { app: till } }, spec: ${spec} }, ${more} }`,
  );
