# Shared by the team.
ignore: [vendor]
severity:
  deprecated: hint
checkFormats: false
yamlVersion: 1.1
customTags: ['!secret scalar']
catalog:
  url: http://127.0.0.1:8931/catalog.json
kubernetes:
  version: 1.31.0
schemas:
  - files: "./app.yaml"
    schema: "./service.schema.json"
