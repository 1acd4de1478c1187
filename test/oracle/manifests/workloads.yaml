apiVersion: apps/v1
kind: Deployment
metadata: { name: till }
spec:
  replicas: 2
  minReadySeconds: 5
  progressDeadlineSeconds: 120
  revisionHistoryLimit: 3
  strategy: { type: RollingUpdate, rollingUpdate: { maxSurge: 25%, maxUnavailable: 0 } }
  selector: { matchLabels: { app: till }, matchExpressions: [{ key: tier, operator: In, values: [front] }] }
  template:
    metadata: { labels: { app: till, tier: front }, annotations: { example.com/sum: abc } }
    spec: { restartPolicy: Always, containers: [{ name: main, image: till:2 }] }
---
apiVersion: apps/v1
kind: ReplicaSet
metadata: { name: till }
spec:
  replicas: 2
  selector: { matchExpressions: [{ key: app, operator: Exists }, { key: tier, operator: NotIn, values: [back] }] }
  template:
    metadata: { labels: { app: till } }
    spec: { containers: [{ name: main, image: till:2 }] }
---
apiVersion: apps/v1
kind: DaemonSet
metadata: { name: log.shipper }
spec:
  minReadySeconds: 10
  revisionHistoryLimit: 2
  updateStrategy: { type: RollingUpdate, rollingUpdate: { maxUnavailable: 10%, maxSurge: 0 } }
  selector: { matchLabels: { app: logs } }
  template:
    metadata: { labels: { app: logs } }
    spec: { containers: [{ name: main, image: logs:1 }] }
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: ledger-db }
spec:
  serviceName: ledger-db
  replicas: 3
  revisionHistoryLimit: 4
  ordinals: { start: 1 }
  podManagementPolicy: Parallel
  updateStrategy: { type: RollingUpdate, rollingUpdate: { partition: 1 } }
  persistentVolumeClaimRetentionPolicy: { whenDeleted: Delete, whenScaled: Retain }
  selector: { matchLabels: { app: db } }
  template:
    metadata: { labels: { app: db } }
    spec: { containers: [{ name: main, image: db:16, volumeMounts: [{ name: data, mountPath: /data }] }] }
  volumeClaimTemplates:
    - metadata: { name: data, labels: { use: data } }
      spec: { accessModes: [ReadWriteOnce], storageClassName: fast, resources: { requests: { storage: 10Gi } } }
---
apiVersion: v1
kind: ReplicationController
metadata: { name: till }
spec:
  replicas: 1
  selector: { app: till }
  template:
    metadata: { labels: { app: till } }
    spec: { containers: [{ name: main, image: till:2 }] }
---
apiVersion: batch/v1
kind: Job
metadata: { name: count-stock }
spec:
  completionMode: Indexed
  completions: 10
  parallelism: 2
  backoffLimitPerIndex: 1
  maxFailedIndexes: 3
  activeDeadlineSeconds: 900
  ttlSecondsAfterFinished: 60
  managedBy: example.com/queue
  podReplacementPolicy: Failed
  successPolicy: { rules: [{ succeededIndexes: '0,2-3', succeededCount: 1 }] }
  podFailurePolicy:
    rules:
      - { action: FailIndex, onExitCodes: { containerName: main, operator: In, values: [1, 42] } }
      - { action: Ignore, onPodConditions: [{ type: DisruptionTarget, status: 'True' }] }
  template:
    spec: { restartPolicy: Never, containers: [{ name: main, image: stock:1 }] }
---
apiVersion: batch/v1
kind: CronJob
metadata: { name: nightly-report }
spec:
  schedule: '*/15 1-5 1,15 jan-jun mon'
  timeZone: Europe/Paris
  concurrencyPolicy: Forbid
  startingDeadlineSeconds: 60
  successfulJobsHistoryLimit: 2
  jobTemplate:
    metadata: { labels: { app: report } }
    spec:
      backoffLimit: 2
      template:
        metadata: { labels: { app: report } }
        spec: { restartPolicy: OnFailure, containers: [{ name: main, image: report:1 }] }
---
apiVersion: batch/v1
kind: CronJob
metadata: { name: hourly }
spec:
  schedule: '@hourly'
  jobTemplate: { spec: { template: { spec: { restartPolicy: Never, containers: [{ name: main, image: report:1 }] } } } }
