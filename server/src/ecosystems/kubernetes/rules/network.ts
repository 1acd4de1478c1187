// Rules of Services, Ingresses and network policies.
import { quote } from '../../../features/diagnostics/message-text.js';
import { containsIp, parseCidr } from '../go/ip.js';
import { isIp } from '../syntaxes/network.js';
import type { Field } from './field.js';

export function serviceHasPorts(spec: Field): void {
  const isHeadless = spec.get('clusterIP').text === 'None';
  if (spec.get('ports').isSet || isHeadless || spec.get('type').text === 'ExternalName') return;
  const message = 'A Service needs "ports", unless it has "clusterIP: None" or "type: ExternalName".';
  spec.get('ports').failAtKey('missing-key', message);
}

export function severalPortsHaveNames(list: Field): void {
  const ports = list.items();
  for (const port of ports.length > 1 ? ports : []) {
    if (!port.get('name').isSet) port.get('name').fail('missing-key', 'With several ports, each needs a "name".');
  }
}

export function clusterIpsFitType(spec: Field): void {
  const [address, [first]] = [spec.get('clusterIP'), spec.get('clusterIPs').items()];
  const type = spec.get('type').text;
  if (address.text === 'None' && (type === 'NodePort' || type === 'LoadBalancer')) {
    address.fail('conflicting-values', `A ${type} Service cannot be headless. Remove "clusterIP".`);
  }
  if (first && first.text !== address.text) {
    first.fail('conflicting-values', 'The first of "clusterIPs" must be given as "clusterIP" too.');
  }
}

export function trafficPolicyIsExternal(spec: Field): void {
  const [policy, type] = [spec.get('externalTrafficPolicy'), spec.get('type').text || 'ClusterIP'];
  if (policy.isNonZero && (type === 'ExternalName' || (type === 'ClusterIP' && !spec.get('externalIPs').isSet))) {
    const message =
      '"externalTrafficPolicy" is only for a NodePort or LoadBalancer Service, or one with "externalIPs".';
    policy.failAtKey('not-allowed', message);
  }
}

export function hostIsNoAddress(host: Field): void {
  if (isIp(host.text)) host.fail('invalid-format', 'The host of an Ingress must be a name, not an IP address.');
}

export function ingressClassesAgree(ingress: Field): void {
  const name = ingress.get('spec', 'ingressClassName');
  const annotation = ingress.get('metadata', 'annotations', 'kubernetes.io/ingress.class');
  if (name.isSet && annotation.isSet && name.text !== annotation.text) {
    annotation.fail(
      'conflicting-values',
      `This must match "ingressClassName", which is ${quote(name.text)}.`,
      name.text,
    );
  }
}

export function portRangeAscends(rule: Field): void {
  const [end, { value: start }] = [rule.get('endPort'), rule.get('port')];
  if (!end.isSet) return;
  if (typeof start !== 'number') end.failAtKey('not-allowed', '"endPort" needs a number as "port".');
  else if (end.number! < start) end.fail('conflicting-values', `"endPort" cannot be below "port", which is ${start}.`);
}

export function exceptionsLieInRange(block: Field): void {
  const range = block.get('cidr').text;
  for (const exception of block.get('except').items()) {
    const [outer, inner] = [parseCidr(range, true), parseCidr(exception.text, true)];
    if (outer && inner && (inner.prefixLength <= outer.prefixLength || !containsIp(outer, inner))) {
      exception.fail('conflicting-values', `An exception must be a smaller range within ${range}.`);
    }
  }
}

/** Each cluster sets its own range, and a dry run does not test it. */
export function nodePortIsInUsualRange(port: Field): void {
  const number = port.number!;
  if (number && (number < 30_000 || number > 32_767)) {
    port.fail(
      'possible-violation',
      `${number} is outside the range of node ports that most clusters have: 30000 to 32767.`,
    );
  }
}
