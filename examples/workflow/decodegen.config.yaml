# yaml-language-server: $schema=node_modules/decodegen/config.schema.json
importExtension: .ts
targets:
  - input: specs/pets.yaml
    output: src/generated/pets
  - input: specs/pets.yaml
    output: src/generated/owners
    only: [Owner]
