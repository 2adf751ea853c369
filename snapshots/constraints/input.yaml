$schema: https://json-schema.org/draft/2020-12/schema
title: Parcel
type: object
required: [code, kilos]
properties:
  code: { type: string, pattern: "^[A-Z]{2}/\\d+$", maxLength: 12 }
  kilos: { type: number, exclusiveMinimum: 0, multipleOf: 0.1 }
  stickers:
    { type: array, items: { type: string }, maxItems: 3, uniqueItems: true }
  position:
    type: array
    prefixItems: [{ type: number }, { type: number }]
    items: false
    minItems: 2
  insured: { type: boolean }
  value: { type: integer, not: { const: 0 } }
dependentRequired: { insured: [value] }
