- id: schemawise
  name: Schemawise
  description: Check JSON and YAML files against their schemas.
  entry: schemawise check
  language: node
  files: (?i)\.(json|jsonc|json5|jsonl|ndjson|ya?ml)$
  # One process compiles each schema once.
  require_serial: true
