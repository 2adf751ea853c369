openapi: 3.1.0
info: { title: Pet store, version: "1" }
components:
  schemas:
    Pet:
      oneOf:
        - $ref: "#/components/schemas/Cat"
        - $ref: "#/components/schemas/Dog"
      discriminator: { propertyName: kind }
    Cat:
      type: object
      required: [kind, name]
      properties:
        kind: { const: cat }
        name: { type: string }
        owner:
          { type: [object, "null"], properties: { city: { type: string } } }
    Dog:
      type: object
      required: [kind, name]
      properties: { kind: { const: dog }, name: { type: string } }
