openapi: 3.0.3
info: { title: Library, version: "1" }
paths: {}
components:
  schemas:
    book:
      description: A title that the library holds.
      type: object
      required: [id, title, binding, authors]
      properties:
        id: { type: integer }
        title: { type: string, description: As printed on the spine. }
        binding: { $ref: "#/components/schemas/binding" }
        authors: { type: array, items: { type: string } }
        shelf-mark: { type: string, nullable: true }
        isbn10: { type: string, deprecated: true }
        copies: { type: object, additionalProperties: { type: integer } }
        loan: { $ref: "#/components/schemas/active-loan", nullable: true }
    binding: { type: string, enum: [hardback, paperback] }
    active-loan:
      type: object
      additionalProperties: false
      required: [due]
      properties:
        due: { type: string, format: date }
