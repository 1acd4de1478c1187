apiVersion: v1
kind: Service
metadata: { name: till-public }
spec:
  type: LoadBalancer
  selector: { app: till }
  externalTrafficPolicy: Local
  internalTrafficPolicy: Cluster
  loadBalancerClass: example.com/edge
  loadBalancerSourceRanges: [192.0.2.0/24]
  allocateLoadBalancerNodePorts: true
  externalIPs: [198.51.100.7]
  ipFamilyPolicy: SingleStack
  ipFamilies: [IPv4]
  sessionAffinity: ClientIP
  sessionAffinityConfig: { clientIP: { timeoutSeconds: 600 } }
  trafficDistribution: PreferClose
  ports:
    - { name: http, port: 80, targetPort: web-ui, appProtocol: kubernetes.io/h2c }
    - { name: dns, port: 53, targetPort: 5353, protocol: UDP, nodePort: 30053 }
---
apiVersion: v1
kind: Service
metadata: { name: headless }
spec: { clusterIP: None, selector: { app: db } }
---
apiVersion: v1
kind: Service
metadata: { name: outside }
spec: { type: ExternalName, externalName: db.example.com }
---
apiVersion: v1
kind: Endpoints
metadata: { name: ledger }
subsets:
  - addresses: [{ ip: 192.0.2.1, hostname: one, nodeName: node-1 }]
    notReadyAddresses: [{ ip: 192.0.2.2 }]
    ports: [{ name: sql, port: 5432, protocol: TCP }, { name: stats, port: 9187 }]
---
apiVersion: discovery.k8s.io/v1
kind: EndpointSlice
metadata: { name: ledger-1, labels: { kubernetes.io/service-name: ledger } }
addressType: IPv4
ports: [{ name: sql, port: 5432, protocol: TCP, appProtocol: postgres }]
endpoints:
  - addresses: [192.0.2.1]
    conditions: { ready: true }
    hostname: one
    nodeName: node-1
    hints: { forZones: [{ name: west-1a }] }
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata: { name: shop, annotations: { kubernetes.io/ingress.class: edge } }
spec:
  ingressClassName: edge
  defaultBackend: { resource: { apiGroup: storage.example.com, kind: Bucket, name: pages } }
  tls: [{ hosts: [shop.example.com, '*.example.org'], secretName: shop-tls }]
  rules:
    - host: shop.example.com
      http:
        paths:
          - { path: /api/v1, pathType: Prefix, backend: { service: { name: till-api, port: { number: 80 } } } }
          - { path: /old, pathType: ImplementationSpecific, backend: { service: { name: till, port: { name: http } } } }
---
apiVersion: networking.k8s.io/v1
kind: IngressClass
metadata: { name: edge }
spec:
  controller: example.com/ingress-controller
  parameters: { apiGroup: edge.example.com, kind: Options, name: edge, scope: Namespace, namespace: edge-system }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: ledger }
spec:
  podSelector: { matchLabels: { app: db } }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - ipBlock: { cidr: 172.17.0.0/16, except: [172.17.1.0/24] }
        - { namespaceSelector: { matchLabels: { team: shop } }, podSelector: {} }
      ports: [{ protocol: TCP, port: sql }]
  egress:
    - to: [{ ipBlock: { cidr: '2001:db8::/32' } }]
      ports: [{ port: 32000, endPort: 32768 }]
