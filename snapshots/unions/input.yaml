openapi: 3.1.0
info: { title: Payments, version: "1" }
components:
  schemas:
    Payment:
      description: The discriminator is declared, with a mapping.
      oneOf:
        - $ref: "#/components/schemas/Card"
        - $ref: "#/components/schemas/Transfer"
      discriminator:
        propertyName: method
        mapping:
          card: "#/components/schemas/Card"
          transfer: "#/components/schemas/Transfer"
    Card:
      type: object
      required: [method, last4]
      properties: { method: { type: string }, last4: { type: string } }
    Transfer:
      type: object
      required: [method, iban]
      properties: { method: { type: string }, iban: { type: string } }
    Outcome:
      description: The tag is inferred from the constants.
      oneOf:
        - type: object
          required: [paid]
          properties: { paid: { const: true } }
        - type: object
          required: [paid, reason]
          properties: { paid: { const: false }, reason: { type: string } }
    Source:
      description: No tag tells these apart.
      anyOf: [{ type: string }, $ref: "#/components/schemas/Card"]
