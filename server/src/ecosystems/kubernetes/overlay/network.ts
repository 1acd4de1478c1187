// Services, endpoints, Ingresses and network policies.
import { LABELS, SELECTOR, SERVICE_NAME } from './metadata.js';
import {
  at,
  atLeastOne,
  atMostOne,
  between,
  DNS_LABEL,
  each,
  exactlyOne,
  fields,
  forbids,
  inGroup,
  is,
  listOf,
  needs,
  oneOf,
  OPTIONAL_PORT,
  PORT,
  rules,
  SUBDOMAIN,
  UNIQUE,
  uniqueBy,
  when,
  type Overlay,
  type Overlays,
} from './vocabulary.js';

const SERVICES = inGroup('core.v1', {
  Service: needs('spec'),
  ServiceSpec: {
    properties: {
      type: { default: 'ClusterIP' },
      selector: LABELS,
      ports: {
        ...uniqueBy('name', 'port protocol=TCP', 'nodePort protocol=TCP'),
        ...rules('severalPortsHaveNames'),
      },
      clusterIP: is('cluster-ip'),
      clusterIPs: { ...listOf(is('cluster-ip')), maxItems: 2 },
      ipFamilies: UNIQUE,
      externalIPs: listOf(is('routable-ip')),
      loadBalancerSourceRanges: listOf(is('cidr')),
      loadBalancerClass: is('qualified-name'),
      healthCheckNodePort: OPTIONAL_PORT,
      sessionAffinity: { default: 'None' },
      trafficDistribution: oneOf('PreferClose', 'PreferSameZone', 'PreferSameNode'),
    },
    allOf: [
      when(
        'type',
        ['', 'ClusterIP'],
        at('ports', listOf(forbids('nodePort', 'unless "type" is NodePort or LoadBalancer'))),
      ),
      when(
        'type',
        ['', 'ClusterIP', 'NodePort', 'ExternalName'],
        forbids(
          'loadBalancerSourceRanges loadBalancerClass allocateLoadBalancerNodePorts healthCheckNodePort',
          'unless "type" is LoadBalancer',
        ),
      ),
      when('type', ['ExternalName'], {
        required: ['externalName'],
        properties: { externalName: is('absolute-host') },
        ...forbids('clusterIP clusterIPs ipFamilies ipFamilyPolicy', 'when "type" is ExternalName'),
      }),
      when(
        'externalTrafficPolicy',
        ['', 'Cluster'],
        forbids('healthCheckNodePort', 'unless "externalTrafficPolicy" is Local'),
      ),
      when('sessionAffinity', ['ClientIP'], at('sessionAffinityConfig.clientIP.timeoutSeconds', between(1, 86400))),
    ],
    ...rules('serviceHasPorts', 'clusterIpsFitType', 'trafficPolicyIsExternal'),
  },
  ServicePort: fields({
    name: DNS_LABEL,
    port: PORT,
    targetPort: is('optional-port-or-name'),
    nodePort: rules('nodePortIsInUsualRange'),
    appProtocol: is('qualified-name'),
  }),
  EndpointSubset: {
    properties: { ports: rules('severalPortsHaveNames') },
    ...atLeastOne('addresses', 'notReadyAddresses'),
  },
  EndpointAddress: fields({ ip: is('routable-ip'), hostname: DNS_LABEL, nodeName: SUBDOMAIN }),
  EndpointPort: fields({ name: DNS_LABEL, port: PORT, appProtocol: is('qualified-name') }),
});

const addresses = (type: string, address: Overlay) =>
  when('addressType', [type], at('endpoints', listOf(at('addresses', listOf(address)))));

const SLICES = inGroup('discovery.v1', {
  EndpointSlice: {
    optional: ['endpoints'],
    properties: { ports: uniqueBy('name'), endpoints: { maxItems: 1000 } },
    allOf: [
      addresses('IPv4', { ...is('ipv4'), allOf: [is('routable-ip')] }),
      addresses('IPv6', { ...is('ipv6'), allOf: [is('routable-ip')] }),
      addresses('FQDN', is('absolute-host')),
    ],
  },
  Endpoint: fields({ addresses: { maxItems: 100 }, hostname: DNS_LABEL, nodeName: SUBDOMAIN }),
  EndpointHints: fields(each('forZones forNodes', uniqueBy('name'))),
  ForZone: { optional: ['name'], ...at('name', is('label-value')) },
  ForNode: at('name', SUBDOMAIN),
  EndpointPort: fields({ name: DNS_LABEL, appProtocol: is('qualified-name') }),
});

const TYPED_REFERENCE = { apiGroup: SUBDOMAIN, ...each('kind name', is('path-segment')) };

const NETWORKING = inGroup('networking.v1', {
  Ingress: { required: ['spec'], ...rules('ingressClassesAgree') },
  IngressSpec: { properties: { ingressClassName: SUBDOMAIN }, ...atLeastOne('rules', 'defaultBackend') },
  IngressRule: at('host', { ...is('wildcard-host'), ...rules('hostIsNoAddress') }),
  IngressTLS: fields({ hosts: listOf(is('wildcard-host')), secretName: SUBDOMAIN }),
  HTTPIngressPath: {
    allOf: [
      when('pathType', ['Exact', 'Prefix'], { required: ['path'], properties: { path: is('url-path') } }),
      when('pathType', ['ImplementationSpecific'], at('path', is('absolute-path'))),
    ],
  },
  IngressBackend: {
    properties: { resource: { required: ['kind'], properties: TYPED_REFERENCE } },
    ...exactlyOne('service', 'resource'),
  },
  IngressServiceBackend: { required: ['port'], properties: { name: SERVICE_NAME } },
  ServiceBackendPort: { properties: { name: is('port-name'), number: OPTIONAL_PORT }, ...exactlyOne('number', 'name') },
  IngressClass: needs('spec'),
  IngressClassSpec: { required: ['controller'], properties: { controller: is('domain-path') } },
  IngressClassParametersReference: {
    properties: { ...TYPED_REFERENCE, scope: oneOf('Cluster', 'Namespace'), namespace: DNS_LABEL },
    allOf: [
      when('scope', ['Namespace'], needs('namespace')),
      when('scope', ['', 'Cluster'], forbids('namespace', 'unless "scope" is "Namespace"')),
    ],
  },

  NetworkPolicySpec: { optional: ['podSelector'], properties: { podSelector: SELECTOR, policyTypes: { maxItems: 2 } } },
  NetworkPolicyPeer: {
    properties: each('podSelector namespaceSelector', SELECTOR),
    ...atLeastOne('podSelector', 'namespaceSelector', 'ipBlock'),
    allOf: [atMostOne('ipBlock', 'podSelector'), atMostOne('ipBlock', 'namespaceSelector')],
  },
  NetworkPolicyPort: { properties: { port: is('port-or-name'), endPort: PORT }, ...rules('portRangeAscends') },
  IPBlock: { properties: { cidr: is('cidr'), except: listOf(is('cidr')) }, ...rules('exceptionsLieInRange') },
  ServiceCIDR: needs('spec'),
  ServiceCIDRSpec: { required: ['cidrs'], properties: { cidrs: { ...listOf(is('cidr')), maxItems: 2 } } },
});

export const NETWORK: Overlays = { ...SERVICES, ...SLICES, ...NETWORKING };
