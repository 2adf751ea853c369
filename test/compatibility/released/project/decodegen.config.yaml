# It has every key of the release.
$schema: node_modules/decodegen/config.schema.json
watch: false
check: false
runtime: package
importExtension: .js
strict: true
refMap: { "https://schemas.example/": vendor }
allowRemote: []
headers: { X-Client: shelter }
targets:
  - input: openapi.yaml
    output: api
    exclude: [Unused]
    fast: true
    formats: true
    views:
      CatRow:
        from: Cat
        description: A cat in a table.
        fields: { id: id, city: { path: [owner, city], default: nowhere } }
  - input: openapi.yaml
    output: transformed
    only: [Cat]
    flatten: true
    dates: true
    defaults: true
    strip: true
    openEnums: true
  - input: settings.yaml
    output: settings
    name: Settings
    dialect: draft-07
    inferTypes: true
    env: true
  - input: openapi.yaml
    output: copied
    runtime: copy
