swagger: "2.0"
info: { title: Fleet, version: "1" }
paths: {}
definitions:
  Vehicle:
    type: object
    discriminator: kind
    required: [kind, plate]
    properties: { kind: { type: string }, plate: { type: string } }
  Van:
    allOf:
      - $ref: "#/definitions/Vehicle"
      - required: [payload]
        properties: { payload: { type: number } }
  Bus:
    allOf:
      - $ref: "#/definitions/Vehicle"
      - properties: { seats: { type: integer, x-nullable: true } }
