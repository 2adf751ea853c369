openapi: 3.1.0
info: { title: Sensors, version: "1" }
components:
  schemas:
    Reading:
      description: Mostly required, so its guard loads properties by name.
      type: object
      required: [sensor, values, settings]
      properties:
        sensor: { type: string }
        values: { type: array, items: { type: number } }
        settings: { $ref: "#/components/schemas/Settings" }
    Settings:
      description: Optional and closed, so its guard walks the keys that are there.
      type: object
      additionalProperties: false
      properties:
        unit: { type: string, enum: [celsius, kelvin] }
        interval: { type: integer, minimum: 1 }
        label: { type: [string, "null"] }
