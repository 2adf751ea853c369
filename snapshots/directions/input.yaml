openapi: 3.1.0
info: { title: Accounts, version: "1" }
components:
  schemas:
    Account:
      type: object
      required: [id, password, plan]
      properties:
        id: { type: integer, readOnly: true }
        password: { type: string, writeOnly: true }
        plan: { $ref: "#/components/schemas/Plan" }
        seats: { type: integer, default: 1 }
        renews: { type: string, format: date-time }
    Plan: { type: string, enum: [free, team] }
