// What Compose demands beyond its published schema, and where its names stand.

const language = (name: string) => ({ 'x-string-language': name });
const each = (keys: string, schema: object) => Object.fromEntries(keys.split(' ').map((key) => [key, schema]));
const fields = (properties: object) => ({ properties });
const declares = (kind: string, entry: object) => ({
  propertyNames: { 'x-declares': kind },
  additionalProperties: entry,
});
const refersTo = (kind: string) => ({ 'x-refers-to': kind });
const listOrKeys = (name: object) => ({ items: name, propertyNames: name });
const together = (first: string, second: string) => ({ not: { type: 'object', required: [first, second] } });

const BOOLEAN = language('boolean');
const INTEGER = language('integer');
const COUNT = { ...INTEGER, minimum: 0 };
const SIZE = language('size');
const DURATION = language('duration');
const HOSTS = { items: language('host') };

/** A secret or a config that a service is given, by name or as `source`. */
const grants = (kind: string) => ({ items: { ...refersTo(kind), ...fields({ source: refersTo(kind) }) } });

const typeIs = (type: string) => ({ required: ['type'], ...fields({ type: { const: type } }) });

const MOUNT = {
  ...language('mount'),
  additionalProperties: language('text'),
  required: ['target'],
  ...fields({ read_only: BOOLEAN, tmpfs: { ...language('text'), ...fields({ size: SIZE }) } }),
  allOf: [
    { if: typeIs('volume'), then: fields({ source: { if: { minLength: 1 }, then: refersTo('volume') } }) },
    { if: typeIs('bind'), then: { required: ['source'] } },
  ],
};

const PORT = {
  ...language('port'),
  minimum: 0,
  maximum: 65535,
  additionalProperties: language('text'),
  required: ['target'],
  ...fields({ target: COUNT }),
};

const ROLLOUT = fields({
  parallelism: COUNT,
  delay: DURATION,
  monitor: DURATION,
  max_failure_ratio: language('number'),
});
const RESOURCES = fields({
  cpus: language('number'),
  memory: SIZE,
  pids: INTEGER,
  devices: { items: together('count', 'device_ids') },
});

const SERVICE_NAME = { ...refersTo('service'), 'x-declares': 'dependency' };
const PARENT_NAME = { ...refersTo('service'), 'x-declares': 'parent service', 'x-unknown-name': 'unknown-name' };

const SERVICE = {
  'x-name-owner': { dependency: true, 'parent service': true },
  properties: {
    depends_on: { ...listOrKeys(SERVICE_NAME), additionalProperties: fields(each('required restart', BOOLEAN)) },
    extends: {
      if: { type: 'object', required: ['file'] },
      then: {
        'x-name-owner': { 'service in file': 'file' },
        ...fields({ file: refersTo('compose file'), service: refersTo('service in file') }),
      },
      else: { ...PARENT_NAME, ...fields({ service: PARENT_NAME }) },
    },
    ...each('links volumes_from', { items: language('link') }),
    ...each('network_mode ipc pid', language('service mode')),
    networks: listOrKeys(refersTo('network')),
    models: listOrKeys(refersTo('model')),
    secrets: grants('secret'),
    configs: grants('config'),
    volumes: { items: MOUNT },
    ports: { items: PORT },
    extra_hosts: HOSTS,
    env_file: {
      ...refersTo('env file'),
      items: { ...refersTo('env file'), ...fields({ path: refersTo('env file') }) },
    },
    build: {
      ...together('dockerfile', 'dockerfile_inline'),
      ...fields({
        secrets: grants('secret'),
        shm_size: SIZE,
        extra_hosts: HOSTS,
        additional_contexts: { additionalProperties: language('service mode') },
      }),
    },
    healthcheck: fields({
      ...each('interval timeout start_period start_interval', DURATION),
      retries: COUNT,
      disable: BOOLEAN,
    }),
    deploy: fields({
      replicas: COUNT,
      ...each('update_config rollback_config', ROLLOUT),
      restart_policy: fields({ delay: DURATION, window: DURATION, max_attempts: COUNT }),
      placement: fields({ max_replicas_per_node: COUNT }),
      resources: fields(each('limits reservations', RESOURCES)),
    }),
    ulimits: { additionalProperties: INTEGER },
    scale: COUNT,
    cpus: language('number'),
    stop_grace_period: DURATION,
    ...each('mem_limit mem_reservation memswap_limit shm_size', SIZE),
    ...each('init oom_kill_disable privileged read_only stdin_open tty', BOOLEAN),
    ...each('cpu_count cpu_period cpu_quota cpu_shares oom_score_adj pids_limit', INTEGER),
  },
  // Compose looks closer at a service only when it is active, and one with a profile may never be.
  if: { required: ['profiles'] },
  then: { 'x-unknown-name': 'possible-violation' },
  else: {
    'x-rule': 'consistentService',
    ...fields({ healthcheck: fields({ test: { prefixItems: [{ enum: ['CMD', 'CMD-SHELL', 'NONE'] }] } }) }),
  },
};

const EXTERNAL = { external: { ...BOOLEAN, additionalProperties: language('text') } };
const COMPOSE_FILES = { ...refersTo('compose file'), items: refersTo('compose file') };

export const OVERLAY = {
  ...language('text'),
  properties: {
    include: { items: { ...refersTo('compose file'), ...fields({ path: COMPOSE_FILES }) } },
    services: declares('service', SERVICE),
    networks: declares(
      'network',
      fields({ ...EXTERNAL, ...each('internal attachable enable_ipv4 enable_ipv6', BOOLEAN) }),
    ),
    volumes: declares('volume', { 'x-rule': 'externalVolume', ...fields(EXTERNAL) }),
    secrets: declares('secret', { 'x-rule': 'secretSource', ...fields(EXTERNAL) }),
    configs: declares('config', { 'x-rule': 'configSource', ...fields(EXTERNAL) }),
    models: declares('model', {}),
  },
};
