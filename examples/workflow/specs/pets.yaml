openapi: 3.1.0
info: { title: Pets, version: "1" }
components:
  schemas:
    Owner:
      type: object
      required: [login]
      properties:
        login: { type: string }
    Pet:
      type: object
      required: [name]
      properties:
        name: { type: string }
        owner: { $ref: "#/components/schemas/Owner" }
