apiVersion: v1
kind: Pod
metadata:
  name: till
  labels: { app.kubernetes.io/name: till, tier: front_end }
  annotations: { example.com/Note: any text }
  finalizers: [example.com/cleanup]
  ownerReferences: [{ apiVersion: apps/v1, kind: ReplicaSet, name: till, uid: 1f-2e, controller: true }]
spec:
  hostname: till-one
  subdomain: tills
  serviceAccountName: till.reader
  activeDeadlineSeconds: 600
  restartPolicy: OnFailure
  dnsPolicy: None
  dnsConfig: { nameservers: [192.0.2.1], searches: [svc.example.com], options: [{ name: ndots, value: '2' }] }
  hostAliases: [{ ip: 192.0.2.7, hostnames: [ledger.local] }]
  imagePullSecrets: [{ name: pull-key }]
  readinessGates: [{ conditionType: example.com/ready }]
  schedulingGates: [{ name: example.com/quota }]
  resourceClaims: [{ name: card, resourceClaimTemplateName: one-card }]
  os: { name: linux }
  securityContext:
    runAsUser: 1000
    fsGroup: 2000
    fsGroupChangePolicy: OnRootMismatch
    supplementalGroups: [3000]
    sysctls: [{ name: net.core.somaxconn, value: '1024' }]
    seccompProfile: { type: Localhost, localhostProfile: profiles/till.json }
  initContainers:
    - { name: set-up, image: till:2, command: [migrate] }
    - name: proxy
      image: proxy:1
      restartPolicy: Always
      startupProbe: { tcpSocket: { port: 9000 }, failureThreshold: 30 }
  containers:
    - name: main
      image: till:2
      imagePullPolicy: IfNotPresent
      terminationMessagePolicy: FallbackToLogsOnError
      ports:
        - { name: http, containerPort: 8080, hostPort: 80, protocol: TCP }
        - { name: stats-udp, containerPort: 8125, protocol: UDP }
      resources:
        limits: { cpu: 500m, memory: 1Gi, example.com/card: 1, hugepages-2Mi: 4Mi }
        requests: { cpu: 0.25, memory: 512Mi, ephemeral-storage: 1G, example.com/card: 1 }
        claims: [{ name: card }]
      resizePolicy: [{ resourceName: cpu, restartPolicy: NotRequired }]
      livenessProbe:
        httpGet: { path: /live, port: http, scheme: HTTPS, httpHeaders: [{ name: X-Probe, value: live }] }
        successThreshold: 1
        terminationGracePeriodSeconds: 5
      readinessProbe: { grpc: { port: 9090 }, periodSeconds: 5, successThreshold: 2 }
      lifecycle: { postStart: { exec: { command: [warm] } }, preStop: { sleep: { seconds: 5 } } }
      securityContext:
        allowPrivilegeEscalation: false
        privileged: false
        runAsGroup: 10
        procMount: Default
        capabilities: { drop: [ALL] }
        appArmorProfile: { type: RuntimeDefault }
---
apiVersion: v1
kind: PodTemplate
metadata: { name: environment }
template:
  metadata: { labels: { app: till } }
  spec:
    hostNetwork: true
    shareProcessNamespace: true
    containers:
      - name: main
        image: till:2
        ports: [{ containerPort: 8080, hostPort: 8080 }]
        envFrom: [{ configMapRef: { name: till-settings }, prefix: TILL_ }, { secretRef: { name: till-keys } }]
        env:
          - { name: MODE, value: live }
          - { name: KEY, valueFrom: { secretKeyRef: { name: till-keys, key: api.key } } }
          - { name: HOME_URL, valueFrom: { configMapKeyRef: { name: till-settings, key: home_url, optional: true } } }
          - { name: NODE, valueFrom: { fieldRef: { apiVersion: v1, fieldPath: spec.nodeName } } }
          - { name: APP, valueFrom: { fieldRef: { fieldPath: "metadata.labels['app']" } } }
          - { name: ROOM, valueFrom: { resourceFieldRef: { resource: limits.memory, divisor: 1Mi } } }
---
apiVersion: v1
kind: PodTemplate
metadata: { name: scheduling }
template:
  spec:
    containers: [{ name: main, image: till:2 }]
    priorityClassName: shop-high
    runtimeClassName: sandbox
    preemptionPolicy: Never
    nodeSelector: { kubernetes.io/os: linux }
    tolerations:
      - { key: example.com/busy, operator: Equal, value: tills, effect: NoSchedule }
      - { operator: Exists, effect: NoExecute, tolerationSeconds: 60 }
    topologySpreadConstraints:
      - maxSkew: 1
        minDomains: 2
        topologyKey: topology.kubernetes.io/zone
        whenUnsatisfiable: DoNotSchedule
        nodeTaintsPolicy: Honor
        labelSelector: { matchLabels: { app: till } }
        matchLabelKeys: [pod-template-hash]
    affinity:
      nodeAffinity:
        requiredDuringSchedulingIgnoredDuringExecution:
          nodeSelectorTerms:
            - matchExpressions:
                - { key: example.com/disk, operator: In, values: [fast-ssd] }
                - { key: example.com/cores, operator: Gt, values: ['4'] }
              matchFields: [{ key: metadata.name, operator: NotIn, values: [node-7] }]
        preferredDuringSchedulingIgnoredDuringExecution:
          - { weight: 10, preference: { matchExpressions: [{ key: spot, operator: DoesNotExist }] } }
      podAntiAffinity:
        requiredDuringSchedulingIgnoredDuringExecution:
          - topologyKey: kubernetes.io/hostname
            namespaces: [shop]
            labelSelector: { matchExpressions: [{ key: app, operator: In, values: [till] }] }
        preferredDuringSchedulingIgnoredDuringExecution:
          - weight: 50
            podAffinityTerm: { topologyKey: zone, namespaceSelector: { matchLabels: { team: shop } } }
---
apiVersion: v1
kind: Pod
metadata: { generateName: volumes- }
spec:
  serviceAccountName: till
  containers:
    - name: main
      image: till:2
      securityContext: { privileged: true }
      volumeMounts:
        - { name: settings, mountPath: /etc/till, subPath: live/till.conf, readOnly: true, recursiveReadOnly: Enabled }
        - { name: host, mountPath: /host, mountPropagation: Bidirectional }
      volumeDevices: [{ name: disk, devicePath: /dev/xvda }]
  volumes:
    - {
        name: settings,
        configMap: { name: till-settings, defaultMode: 420, items: [{ key: a, path: conf/a, mode: 256 }] },
      }
    - { name: keys, secret: { secretName: till-keys, optional: true } }
    - { name: host, hostPath: { path: /var/till, type: DirectoryOrCreate } }
    - { name: disk, persistentVolumeClaim: { claimName: till-disk } }
    - { name: scratch, emptyDir: { medium: Memory, sizeLimit: 64Mi } }
    - { name: share, nfs: { server: files.example.com, path: /tills } }
    - { name: vault, csi: { driver: vault.example.com, nodePublishSecretRef: { name: vault-key } } }
    - name: about
      downwardAPI:
        items:
          - { path: labels, fieldRef: { fieldPath: metadata.labels } }
          - { path: cpu, resourceFieldRef: { containerName: main, resource: limits.cpu, divisor: 1m } }
    - name: all
      projected:
        sources:
          - serviceAccountToken: { path: token, audience: ledger, expirationSeconds: 3600 }
          - configMap: { name: roots, items: [{ key: ca.crt, path: ca.crt }] }
          - secret: { name: till-keys }
    - name: cache
      ephemeral:
        volumeClaimTemplate:
          metadata: { labels: { use: cache } }
          spec: { accessModes: [ReadWriteOnce], resources: { requests: { storage: 1Gi } } }
---
apiVersion: v1
kind: Pod
metadata: { name: older-disks }
spec:
  containers: [{ name: main, image: till:2 }]
  volumes:
    - { name: a, awsElasticBlockStore: { volumeID: vol-1, partition: 1, fsType: ext4 } }
    - { name: b, gcePersistentDisk: { pdName: disk-1, partition: 1 } }
    - { name: c, azureDisk: { diskName: d, diskURI: /subscriptions/s/disks/d, kind: Managed, cachingMode: None } }
    - { name: d, azureFile: { secretName: key, shareName: share } }
    - { name: e, iscsi: { targetPortal: '192.0.2.1:3260', iqn: 'iqn.2001-04.com.example:disk', lun: 1 } }
    - { name: f, fc: { targetWWNs: ['500a0982991b8dc5'], lun: 2 } }
    - { name: g, rbd: { monitors: ['192.0.2.1:6789'], image: disk, secretRef: { name: key } } }
    - { name: h, cephfs: { monitors: ['192.0.2.1:6789'], user: admin } }
    - { name: i, glusterfs: { endpoints: cluster, path: volume } }
    - { name: j, cinder: { volumeID: v, secretRef: { name: key } } }
    - { name: k, flexVolume: { driver: example/lvm, options: { size: 1g } } }
    - { name: l, portworxVolume: { volumeID: v } }
    - { name: m, vsphereVolume: { volumePath: '[store] disk' } }
    - { name: 'n', gitRepo: { repository: 'https://example.com/a.git', directory: a } }
    - { name: o, quobyte: { registry: 'registry:7861', volume: v } }
    - { name: p, storageos: { volumeName: v, secretRef: { name: key } } }
