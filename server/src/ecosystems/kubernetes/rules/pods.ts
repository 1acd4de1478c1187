// Rules between the parts of a pod.
import { quote } from '../../../features/diagnostics/message-text.js';
import { checkDeclared, checkRepeats, namesIn } from './checks.js';
import type { Field } from './field.js';

const containersOf = (pod: Field) => [...pod.get('initContainers').items(), ...pod.get('containers').items()];

function checkMounts(pod: Field, claimTemplates: readonly string[]): void {
  const volumes = [...namesIn(pod.get('volumes')), ...claimTemplates];
  for (const container of containersOf(pod)) {
    for (const use of [...container.get('volumeMounts').items(), ...container.get('volumeDevices').items()]) {
      checkDeclared(use.get('name'), volumes, 'volume', 'volumes');
    }
  }
}

export function mountsHaveVolumes(pod: Field): void {
  checkMounts(pod, []);
}

/** A StatefulSet's pods get a volume for each of its claim templates. */
export function mountsHaveVolumesOrClaims(spec: Field): void {
  const claims = spec.get('volumeClaimTemplates').items();
  checkMounts(
    spec.get('template', 'spec'),
    claims.map((claim) => claim.get('metadata', 'name').text),
  );
}

export function devicesAreClaims(pod: Field): void {
  for (const container of containersOf(pod)) {
    for (const device of container.get('volumeDevices').items()) {
      const name = device.get('name');
      const isNamed = (each: Field) => each.get('name').text === name.text;
      const volume = pod.get('volumes').items().find(isNamed);
      if (volume && !volume.get('persistentVolumeClaim').isSet && !volume.get('ephemeral').isSet) {
        name.fail('invalid-value', 'Only a "persistentVolumeClaim" or "ephemeral" volume can be a block device.');
      } else if (container.get('volumeMounts').items().some(isNamed)) {
        name.fail('exclusive-keys', `The volume ${quote(name.text)} cannot be both a device and a mount.`);
      }
    }
  }
}

export function containerNamesDiffer(pod: Field): void {
  for (const initContainer of pod.get('initContainers').items()) {
    const name = initContainer.get('name');
    if (name.isSet && namesIn(pod.get('containers')).includes(name.text)) {
      name.fail('duplicate-item', `One of "containers" has the name ${quote(name.text)} too.`);
    }
  }
}

export function claimsAreDeclared(pod: Field): void {
  for (const claim of containersOf(pod).flatMap((container) => container.get('resources', 'claims').items())) {
    checkDeclared(claim.get('name'), namesIn(pod.get('resourceClaims')), 'resource claim', 'resourceClaims');
  }
}

const portsOf = (pod: Field) =>
  pod
    .get('containers')
    .items()
    .flatMap((container) => container.get('ports').items());

/** On the host's network, each container port is a host port. */
export function hostPortsDiffer(pod: Field): void {
  const isOnHost = pod.get('hostNetwork').isNonZero;
  const identify = (port: Field) => {
    const number = port.get('hostPort').number || (isOnHost && port.get('containerPort').number);
    const address = number && port.get('hostIP').text;
    return number ? `the host port ${address && `${address}:`}${number}/${port.get('protocol').text || 'TCP'}` : '';
  };
  checkRepeats(portsOf(pod), identify);
}

export function hostNetworkKeepsPorts(pod: Field): void {
  if (!pod.get('hostNetwork').isNonZero) return;
  for (const port of portsOf(pod)) {
    const [host, own] = [port.get('hostPort'), port.get('containerPort').number];
    if (own && host.isNonZero && host.number !== own) {
      host.fail('invalid-value', `With "hostNetwork", "hostPort" must equal "containerPort", which is ${own}.`, own);
    }
  }
}

export function bidirectionalMountsArePrivileged(container: Field): void {
  for (const mount of container.get('volumeMounts').items()) {
    const propagation = mount.get('mountPropagation');
    if (propagation.text === 'Bidirectional' && !container.get('securityContext', 'privileged').isNonZero) {
      propagation.fail('missing-key', 'A Bidirectional mount needs "privileged: true" in "securityContext".');
    }
  }
}

export function escalationFitsPrivileges(context: Field): void {
  const escalation = context.get('allowPrivilegeEscalation');
  if (escalation.value !== false) return;
  const added = context.get('capabilities', 'add').items();
  const cause = context.get('privileged').isNonZero
    ? '"privileged" is true'
    : added.some(({ text }) => text === 'CAP_SYS_ADMIN') && 'CAP_SYS_ADMIN is added';
  if (cause) escalation.fail('exclusive-keys', `"allowPrivilegeEscalation" cannot be false when ${cause}.`);
}

export function tolerationIsConsistent(toleration: Field): void {
  const [operator, effect] = [toleration.get('operator'), toleration.get('effect')];
  if (!toleration.get('key').isSet && ['', 'Equal'].includes(operator.text)) {
    operator.fail('missing-key', 'A toleration needs a "key", or "operator: Exists" to match every taint.');
  }
  const seconds = toleration.get('tolerationSeconds');
  if (seconds.isSet && effect.text !== 'NoExecute') {
    seconds.failAtKey('not-allowed', '"tolerationSeconds" is allowed only with "effect: NoExecute".');
  }
}

export function projectedPathsDiffer(sources: Field): void {
  const files = sources
    .items()
    .flatMap((source) => ['secret', 'configMap', 'downwardAPI'].flatMap((key) => source.get(key, 'items').items()));
  checkRepeats(files, (file) => file.get('path').text && `the path ${quote(file.get('path').text)}`, 'path');
}

export function singlePodAccessStandsAlone(accessModes: Field): void {
  const modes = accessModes.items();
  if (modes.every(({ text }) => text === modes[0]!.text)) return;
  const single = modes.find(({ text }) => text === 'ReadWriteOncePod');
  single?.fail('conflicting-values', '"ReadWriteOncePod" cannot be combined with other access modes.');
}

export function isFileMode(mode: Field): void {
  const digits = String(mode.number ?? 0);
  if (Number(digits) >= 0 && Number(digits) <= 0o777) return;
  const octal = /^[0-7]{3}$/.test(digits) ? parseInt(digits, 8) : undefined;
  // Where the user has chosen YAML 1.2, `0644` has arrived here as 644.
  if (octal && mode.length > digits.length) return;
  const advice = octal ? `Did you mean the octal 0${digits}, which is ${octal}?` : 'Write one from 0 to 0777 in octal.';
  mode.fail('out-of-range', `${digits} is not a file mode. ${advice}`, octal);
}

export function sleepsFitGracePeriod(pod: Field): void {
  for (const container of containersOf(pod)) {
    for (const hook of ['postStart', 'preStop']) {
      const seconds = container.get('lifecycle', hook, 'sleep', 'seconds');
      if (!seconds.isNonZero) continue;
      const most = pod.get('terminationGracePeriodSeconds').number ?? 30;
      if (most >= 0 && seconds.number! > most) {
        seconds.fail(
          'conflicting-values',
          `The sleep cannot exceed "terminationGracePeriodSeconds", which is ${most}.`,
        );
      }
    }
  }
}
