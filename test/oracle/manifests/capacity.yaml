apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: till }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: till }
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - { type: Resource, resource: { name: cpu, target: { type: Utilization, averageUtilization: 60 } } }
    - type: ContainerResource
      containerResource: { name: memory, container: main, target: { type: AverageValue, averageValue: 500Mi } }
    - { type: Pods, pods: { metric: { name: requests }, target: { type: AverageValue, averageValue: 1k } } }
    - type: Object
      object:
        describedObject: { apiVersion: networking.k8s.io/v1, kind: Ingress, name: shop }
        metric: { name: hits }
        target: { type: Value, value: 10k }
    - type: External
      external:
        metric: { name: queue, selector: { matchLabels: { queue: orders } } }
        target: { type: AverageValue, averageValue: 30 }
  behavior:
    scaleDown:
      {
        stabilizationWindowSeconds: 300,
        selectPolicy: Min,
        policies: [{ type: Percent, value: 10, periodSeconds: 60 }],
      }
---
apiVersion: autoscaling/v1
kind: HorizontalPodAutoscaler
metadata: { name: till }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: till }
  minReplicas: 1
  maxReplicas: 4
  targetCPUUtilizationPercentage: 70
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: till }
spec: { minAvailable: 50%, selector: { matchLabels: { app: till } }, unhealthyPodEvictionPolicy: AlwaysAllow }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: ledger }
spec: { maxUnavailable: 1, selector: { matchExpressions: [{ key: app, operator: In, values: [db] }] } }
---
apiVersion: v1
kind: ResourceQuota
metadata: { name: shop, namespace: shop }
spec:
  hard: { requests.cpu: '4', limits.memory: 8Gi, pods: 20, services.nodeports: '2', count/jobs.batch: '5' }
---
apiVersion: v1
kind: ResourceQuota
metadata: { name: urgent, namespace: shop }
spec:
  hard: { cpu: 1500m, pods: '10' }
  scopes: [NotBestEffort]
  scopeSelector: { matchExpressions: [{ scopeName: PriorityClass, operator: In, values: [high] }] }
---
apiVersion: v1
kind: LimitRange
metadata: { name: shop, namespace: shop }
spec:
  limits:
    - type: Container
      min: { cpu: 100m }
      defaultRequest: { cpu: 200m, memory: 128Mi }
      default: { cpu: 500m, memory: 256Mi }
      max: { cpu: '2' }
      maxLimitRequestRatio: { cpu: '4' }
    - { type: Pod, max: { memory: 2Gi } }
    - { type: PersistentVolumeClaim, min: { storage: 1Gi }, max: { storage: 50Gi } }
---
apiVersion: v1
kind: Namespace
metadata: { name: shop-test, labels: { team: shop } }
spec: { finalizers: [kubernetes] }
---
apiVersion: v1
kind: Node
metadata: { name: node-1.example.com }
spec: { podCIDR: 10.244.1.0/24, taints: [{ key: example.com/busy, value: tills, effect: NoSchedule }] }
---
apiVersion: scheduling.k8s.io/v1
kind: PriorityClass
metadata: { name: shop-high }
value: 2000000
preemptionPolicy: Never
---
apiVersion: node.k8s.io/v1
kind: RuntimeClass
metadata: { name: sandbox }
handler: run-safe
overhead: { podFixed: { cpu: 250m, memory: 120Mi } }
scheduling: { nodeSelector: { runtime: sandbox }, tolerations: [{ key: sandbox, operator: Exists }] }
---
apiVersion: coordination.k8s.io/v1
kind: Lease
metadata: { name: till-leader }
spec:
  { holderIdentity: till-1, leaseDurationSeconds: 15, leaseTransitions: 2, renewTime: '2024-12-31T23:59:00.000000Z' }
---
apiVersion: resource.k8s.io/v1
kind: DeviceClass
metadata: { name: card.example.com }
spec:
  selectors: [{ cel: { expression: device.driver == "card.example.com" } }]
  config: [{ opaque: { driver: card.example.com, parameters: { mode: fast } } }]
---
apiVersion: resource.k8s.io/v1
kind: ResourceClaim
metadata: { name: two-cards }
spec:
  devices:
    requests:
      - { name: first, exactly: { deviceClassName: card.example.com, allocationMode: ExactCount, count: 2 } }
      - { name: second, firstAvailable: [{ name: large, deviceClassName: card.example.com, allocationMode: All }] }
    constraints: [{ requests: [first, second/large], matchAttribute: example.com/bus }]
