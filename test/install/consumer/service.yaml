# $schema: service.schema.json
since: yesterday
