apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: { name: ovens.bakery.example.com }
spec:
  group: bakery.example.com
  scope: Namespaced
  names: { plural: ovens, singular: oven, kind: Oven, listKind: OvenList, shortNames: [ov], categories: [all] }
  conversion:
    strategy: Webhook
    webhook:
      conversionReviewVersions: [v1]
      clientConfig: { service: { namespace: bakery, name: converter, path: /convert, port: 8443 } }
  versions:
    - name: v1beta1
      served: true
      storage: false
      deprecated: true
      deprecationWarning: Use v1.
      schema: { openAPIV3Schema: { type: object, x-kubernetes-preserve-unknown-fields: true } }
    - name: v1
      served: true
      storage: true
      additionalPrinterColumns: [{ name: Racks, type: integer, format: int32, jsonPath: .spec.racks }]
      subresources: { status: {}, scale: { specReplicasPath: .spec.racks, statusReplicasPath: .status.racks } }
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec:
              type: object
              required: [racks]
              properties:
                racks: { type: integer, minimum: 1 }
                heat: { x-kubernetes-int-or-string: true }
                notes: { type: object, additionalProperties: { type: string } }
                trays:
                  type: array
                  x-kubernetes-list-type: map
                  x-kubernetes-list-map-keys: [id]
                  items: { type: object, required: [id], properties: { id: { type: string } } }
---
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingWebhookConfiguration
metadata: { name: defaults }
webhooks:
  - name: defaults.shop.example.com
    admissionReviewVersions: [v1]
    sideEffects: None
    failurePolicy: Ignore
    matchPolicy: Exact
    reinvocationPolicy: IfNeeded
    timeoutSeconds: 5
    clientConfig: { caBundle: Y2VydA==, service: { namespace: shop, name: hooks, path: /mutate-v1/pod, port: 443 } }
    namespaceSelector: { matchExpressions: [{ key: team, operator: In, values: [shop] }] }
    rules: [{ apiGroups: [''], apiVersions: [v1], operations: [CREATE, UPDATE], resources: [pods], scope: Namespaced }]
---
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingWebhookConfiguration
metadata: { name: checks }
webhooks:
  - name: checks.shop.example.com
    admissionReviewVersions: [v1, v1beta1]
    sideEffects: NoneOnDryRun
    clientConfig: { url: 'https://hooks.example.com:8443/check' }
    objectSelector: { matchLabels: { checked: 'true' } }
    matchConditions: [{ name: not-dry, expression: '!request.dryRun' }]
    rules: [{ apiGroups: ['*'], apiVersions: ['*'], operations: ['*'], resources: ['*', pods/exec] }]
---
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicy
metadata: { name: replicas.example.com }
spec:
  failurePolicy: Fail
  paramKind: { apiVersion: rules.example.com/v1, kind: ReplicaLimit }
  matchConstraints:
    resourceRules: [{ apiGroups: [apps], apiVersions: [v1], operations: [CREATE], resources: [deployments] }]
  variables: [{ name: wanted, expression: object.spec.replicas }]
  validations: [{ expression: variables.wanted <= params.most, message: Too many., reason: Invalid }]
  auditAnnotations: [{ key: replica-count, valueExpression: string(object.spec.replicas) }]
---
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicyBinding
metadata: { name: replicas }
spec:
  policyName: replicas.example.com
  validationActions: [Deny, Audit]
  paramRef: { name: small, namespace: shop, parameterNotFoundAction: Deny }
  matchResources: { namespaceSelector: { matchLabels: { team: shop } } }
---
apiVersion: apiregistration.k8s.io/v1
kind: APIService
metadata: { name: v1beta1.stock.example.com }
spec:
  group: stock.example.com
  version: v1beta1
  groupPriorityMinimum: 100
  versionPriority: 100
  insecureSkipTLSVerify: true
  service: { name: stock, namespace: shop, port: 443 }
