# $schema: service.schema.json
nmae: shop
runtime: 3.10
logs:
  - type: file
    path: shop.log
    timeout: 5
