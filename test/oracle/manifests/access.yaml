apiVersion: v1
kind: ConfigMap
metadata: { name: till.settings }
data: { home_url: 'https://example.com', till.conf: 'a = 1' }
binaryData: { logo.png: aGVsbG8= }
immutable: true
---
apiVersion: v1
kind: Secret
metadata: { name: shop-tls }
type: kubernetes.io/tls
data: { tls.crt: Y2VydA== }
stringData: { tls.key: key }
---
apiVersion: v1
kind: Secret
metadata: { name: pull-key }
type: kubernetes.io/dockerconfigjson
data: { .dockerconfigjson: eyJhdXRocyI6e319 }
---
apiVersion: v1
kind: Secret
metadata: { name: till-token, annotations: { kubernetes.io/service-account.name: till } }
type: kubernetes.io/service-account-token
---
apiVersion: v1
kind: ServiceAccount
metadata: { name: till }
automountServiceAccountToken: false
imagePullSecrets: [{ name: pull-key }]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata: { name: 'shop:Reader' }
aggregationRule: { clusterRoleSelectors: [{ matchLabels: { example.com/reader: 'true' } }] }
rules:
  - { apiGroups: [''], resources: [pods, pods/log], resourceNames: [till], verbs: [get] }
  - { nonResourceURLs: [/healthz], verbs: [get] }
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata: { name: reader }
rules: [{ apiGroups: [apps], resources: [deployments], verbs: [list, watch] }]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata: { name: readers }
roleRef: { apiGroup: rbac.authorization.k8s.io, kind: Role, name: reader }
subjects:
  - { kind: ServiceAccount, name: till }
  - { kind: Group, name: 'shop:staff', apiGroup: rbac.authorization.k8s.io }
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata: { name: readers }
roleRef: { kind: ClusterRole, name: 'shop:Reader' }
subjects: [{ kind: ServiceAccount, name: till, namespace: shop }, { kind: User, name: auditor }]
---
apiVersion: flowcontrol.apiserver.k8s.io/v1
kind: FlowSchema
metadata: { name: tills }
spec:
  matchingPrecedence: 1000
  priorityLevelConfiguration: { name: tills }
  distinguisherMethod: { type: ByUser }
  rules:
    - subjects:
        - { kind: ServiceAccount, serviceAccount: { name: till, namespace: shop } }
        - { kind: Group, group: { name: 'shop:staff' } }
      resourceRules: [{ verbs: [get, list], apiGroups: ['*'], resources: [pods], namespaces: [shop] }]
      nonResourceRules: [{ verbs: ['*'], nonResourceURLs: [/healthz] }]
---
apiVersion: flowcontrol.apiserver.k8s.io/v1
kind: PriorityLevelConfiguration
metadata: { name: tills }
spec:
  type: Limited
  limited:
    nominalConcurrencyShares: 10
    lendablePercent: 50
    limitResponse: { type: Queue, queuing: { queues: 16, handSize: 4, queueLengthLimit: 50 } }
