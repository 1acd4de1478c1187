apiVersion: v1
kind: PersistentVolume
metadata: { name: local-1 }
spec:
  capacity: { storage: 100Gi }
  accessModes: [ReadWriteOnce, ReadOnlyMany]
  volumeMode: Filesystem
  persistentVolumeReclaimPolicy: Retain
  storageClassName: local
  local: { path: /mnt/disks/one }
  nodeAffinity:
    required:
      { nodeSelectorTerms: [{ matchExpressions: [{ key: kubernetes.io/hostname, operator: In, values: [node-1] }] }] }
---
apiVersion: v1
kind: PersistentVolume
metadata: { name: remote-1 }
spec:
  capacity: { storage: 5G }
  accessModes: [ReadWriteOncePod]
  mountOptions: [hard]
  claimRef: { name: data, namespace: shop }
  csi:
    driver: disk.example.com
    volumeHandle: disk-1
    nodeStageSecretRef: { name: disk-key, namespace: shop }
    nodePublishSecretRef: { name: disk-key, namespace: shop }
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata: { name: data }
spec:
  accessModes: [ReadWriteMany]
  volumeMode: Block
  storageClassName: fast
  volumeName: remote-1
  volumeAttributesClassName: gold
  resources: { requests: { storage: 8Gi }, limits: { storage: 10Gi } }
  selector: { matchLabels: { release: stable } }
  dataSource: { apiGroup: snapshot.storage.k8s.io, kind: VolumeSnapshot, name: monday }
---
apiVersion: storage.k8s.io/v1
kind: StorageClass
metadata: { name: fast }
provisioner: disk.example.com/ssd
parameters: { type: ssd }
reclaimPolicy: Retain
volumeBindingMode: WaitForFirstConsumer
allowedTopologies: [{ matchLabelExpressions: [{ key: topology.kubernetes.io/zone, values: [west-1a, west-1b] }] }]
---
apiVersion: storage.k8s.io/v1
kind: CSIDriver
metadata: { name: disk.example.com }
spec:
  attachRequired: true
  fsGroupPolicy: File
  volumeLifecycleModes: [Persistent, Ephemeral]
  tokenRequests: [{ audience: disks, expirationSeconds: 3600 }]
---
apiVersion: storage.k8s.io/v1
kind: VolumeAttributesClass
metadata: { name: gold }
driverName: disk.example.com
parameters: { iops: '3000' }
