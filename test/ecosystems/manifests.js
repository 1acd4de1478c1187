export const BACKUP_CRD = `apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: backups.shop.example.com
spec:
  group: shop.example.com
  scope: Namespaced
  names: { kind: Backup, plural: backups }
  versions:
    - name: v1alpha1
      served: false
      storage: false
    - name: v1
      served: true
      storage: true
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec:
              type: object
              required: [schedule]
              oneOf:
                - { required: [bucket], properties: { bucket: { minLength: 3 } } }
                - required: [volume]
              properties:
                schedule: { type: string }
                bucket: { type: string }
                volume: { type: string }
                mode: { type: string, enum: [full, incremental] }
                keep: { x-kubernetes-int-or-string: true }
                copies: { type: integer, minimum: 0, exclusiveMinimum: true }
                note: { type: string, nullable: true }
                hooks:
                  type: object
                  x-kubernetes-preserve-unknown-fields: true
                  properties:
                    timeout: { type: integer }
`;

export const CERTIFICATE_SCHEMA = {
  type: 'object',
  properties: {
    spec: {
      type: 'object',
      properties: { secretName: { type: 'string' }, duration: { type: 'string', nullable: true } },
      required: ['secretName'],
      additionalProperties: false,
    },
  },
};

export const STREAM = `# The shop.
apiVersion: v1
kind: ConfigMap
metadata:
  name: shop
  creationTimestamp: null
  annotations:
data:
  LOG_LEVEL: info
  banner: |
    Hello {{ .Name }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop
  labels: &labels
    app: shop
spec:
  replicas: 3
  selector:
    matchLabels: *labels
  template:
    metadata:
      labels: *labels
    spec:
      containers:
        - name: web
          image: shop:1.4.2
          env:
            - name: PORT
              value: "8080"
          ports:
            - containerPort: 8080
          resources:
            limits: { cpu: 0.5, memory: 256Mi }
---
apiVersion: v1
kind: Service
metadata:
  name: shop
spec:
  ports:
    - port: 80
      targetPort: http
---
apiVersion: shop.example.com/v1
kind: Backup
metadata:
  name: nightly
  namespace: shop
spec:
  schedule: 0 3 * * *
  bucket: shop-backups
  mode: full
  keep: 25%
  copies: 2
  note: null
  hooks:
    timeout: 30
    before: [flush]
---
apiVersion: cert-manager.io/v1
kind: Certificate
metadata:
  name: shop
spec:
  secretName: shop-tls
  duration: null
---
apiVersion: v1
kind: List
items:
  - apiVersion: autoscaling/v1
    kind: HorizontalPodAutoscaler
    metadata: { name: shop }
    spec:
      maxReplicas: 9
      targetCPUUtilizationPercentage: 70
  - apiVersion: shop.example.com/v1
    kind: Backup
    spec:
      schedule: "@weekly"
      volume: archive
      keep: 4
---
`;

export const CHART = {
  'chart/Chart.yaml': 'apiVersion: v2\nname: shop\nversion: 1.0.0\n',
  'chart/values.schema.json': {
    type: 'object',
    properties: {
      replicaCount: { type: 'integer' },
      autoscaling: { type: 'object' },
      image: { properties: { tag: { type: 'string' }, pullPolicy: { enum: ['Always', 'IfNotPresent'] } } },
    },
    additionalProperties: false,
  },
  'chart/values.yaml': 'replicaCount: 2\nimage:\n  tag: "1.4"\n  pullPolicy: Always\nautoscaling: {}\n',
  'chart/templates/_helpers.tpl': ['fullname', 'labels', 'selectorLabels', 'serviceAccountName', 'autoscalingVersion']
    .map((name) => `{{- define "shop.${name}" }}{{ end }}`)
    .join('\n'),
  'chart/templates/deployment.yaml': `{{- /* The web tier. */ -}}
{{- $name := include "shop.fullname" . }}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ $name }}-web
  labels:
    {{- include "shop.labels" . | nindent 4 }}
spec:
  {{- if not .Values.autoscaling.enabled }}
  replicas: {{ .Values.replicaCount }}
  {{- else }}
  replicas: 1
  {{- end }}
  paused: false
  selector:
    matchLabels: {{- include "shop.selectorLabels" . | nindent 6 }}
  template:
    metadata:
      {{- with .Values.podAnnotations }}
      annotations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ include "shop.serviceAccountName" . }}
      containers:
        - name: {{ .Chart.Name }}
          image: "{{ .Values.image.repository }}:{{ .Values.image.tag | default "latest" }}"
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          env:
            {{- range $key, $value := .Values.env }}
            - name: {{ $key }}
              value: {{ $value | quote }}
            {{- end }}
          ports:
            - name: http
              containerPort: 8080
          resources:
            {{- toYaml .Values.resources | nindent 12 }}
`,
  'chart/templates/scaling/hpa.yaml': `{{- if .Values.autoscaling.enabled -}}
apiVersion: {{ include "shop.autoscalingVersion" . }}
kind: HorizontalPodAutoscaler
metadata:
  name: {{ include "shop.fullname" . }}
spec:
  minReplicas: 1
  maxReplicas: {{ .Values.autoscaling.max }}
{{- end }}
`,
  'chart/templates/extra.yaml': '{{- range .Values.extraObjects }}\n---\n{{ tpl (toYaml .) $ }}\n{{- end }}\n',
};
