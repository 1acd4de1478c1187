# Nulls, defaults, list types, embedded resources and status.
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: { name: shapes.example.com }
spec:
  group: example.com
  scope: Namespaced
  names: { kind: Shape, plural: shapes }
  versions:
    - name: v1
      served: true
      storage: true
      subresources: { status: {} }
      schema:
        openAPIV3Schema:
          type: object
          required: [spec]
          x-kubernetes-validations:
            - rule: self.metadata.name.size() < 12 && !has(self.status)
          properties:
            metadata: { type: object, properties: { name: { type: string, pattern: '^s' } } }
            status:
              type: object
              required: [phase]
              properties:
                phase: { type: string, enum: [Ready] }
                nodes: { type: array, items: { type: object, properties: { name: { type: string } } } }
            spec:
              type: object
              required: [size, mode]
              oneOf:
                - properties: { mode: { enum: [Disk] }, target: { pattern: '^/' } }
                - properties: { mode: { not: { enum: [Disk] } } }
              x-kubernetes-validations:
                - rule: self.limits.low <= self.limits.high
                - { rule: oldSelf.hasValue() || self.size < 50, optionalOldSelf: true }
                - rule: self.size == oldSelf.size
              properties:
                size: { type: integer, format: int32, minimum: 1 }
                small: { type: integer, format: int32 }
                large: { type: integer, format: int64 }
                ratio: { type: number, multipleOf: 0.5 }
                mode: { type: string, default: Disk }
                target: { type: string }
                note: { type: string, nullable: true }
                level: { type: string, nullable: true, enum: [low, high] }
                port: { x-kubernetes-int-or-string: true, nullable: true, anyOf: [{ type: integer }, { type: string }] }
                empty: { type: object }
                any: { x-kubernetes-preserve-unknown-fields: true }
                limits:
                  type: object
                  default: {}
                  properties: { low: { type: integer, default: 1 }, high: { type: integer, default: 5 } }
                weights: { type: object, minProperties: 2, additionalProperties: { type: integer } }
                retries: { type: array, items: { type: integer, default: 3 } }
                tags: { type: array, x-kubernetes-list-type: set, items: { type: string } }
                ports:
                  type: array
                  x-kubernetes-list-type: map
                  x-kubernetes-list-map-keys: [number, protocol]
                  items:
                    type: object
                    required: [number]
                    properties: { number: { type: integer }, protocol: { type: string, default: TCP } }
                open:
                  type: array
                  x-kubernetes-preserve-unknown-fields: true
                  items: { type: object, properties: { known: { type: object, properties: { a: { type: string } } } } }
                template:
                  type: object
                  x-kubernetes-embedded-resource: true
                  properties: { data: { type: string } }
---
apiVersion: example.com/v1
kind: Shape
metadata: { name: square, labels: { app: shop } }
spec:
  size: 3
  small: 2147483647
  large: 5
  ratio: 1.5
  mode: Disk
  target: /data
  note: first
  level: low
  port: 80
  empty: {}
  any: { a: [1] }
  limits: { low: 2, high: 4 }
  weights: { a: 1, b: 2 }
  retries: [1, 2]
  tags: [a, b]
  ports: [{ number: 53 }, { number: 53, protocol: UDP }]
  open: [{ known: { a: b }, other: 1 }]
  template: { apiVersion: v1, kind: Thing, metadata: { name: inner, labels: { app: shop } }, data: a }
status: { phase: Ready, nodes: [{ name: a }] }
