input: openapi.yaml
output: api
runtime: package
views:
  CatRow:
    from: Cat
    fields: { name: name, city: owner.city }
