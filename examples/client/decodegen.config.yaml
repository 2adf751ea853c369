input: openapi.yaml
output: api
runtime: package
client: true
views:
  PetRow:
    from: Pet
    fields:
      name: name
      city: { path: [owner, address, city], default: the shelter }
