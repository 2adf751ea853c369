openapi: 3.1.0
info: { title: Tracker, version: "1" }
components:
  schemas:
    issue:
      type: object
      required: [number, user]
      properties:
        number: { type: integer }
        user: { anyOf: [$ref: "#/components/schemas/user", { type: "null" }] }
        milestone:
          type: object
          properties:
            creator: { $ref: "#/components/schemas/user" }
    user:
      type: object
      required: [login]
      properties: { login: { type: string } }
