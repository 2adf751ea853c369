$schema: https://json-schema.org/draft/2020-12/schema
title: Folder
type: object
required: [name, entries]
properties:
  name: { type: string }
  entries:
    type: array
    items: { anyOf: [{ type: string }, $ref: "#"] }
  labels: { $ref: "#/$defs/Label" }
$defs:
  Label:
    anyOf:
      - type: string
      - { type: object, additionalProperties: { $ref: "#/$defs/Label" } }
