# What each project here generates from. `Error` and `Oddities` hold what linters object to.
openapi: 3.1.0
info: { title: Pet store, version: "1" }
servers: [{ url: "http://127.0.0.1/v1" }]
security: [{ token: [] }]
paths:
  /pets/{id}:
    get:
      operationId: getPet
      parameters:
        - {
            name: id,
            in: path,
            required: true,
            schema: { type: integer, format: int64 },
          }
        - {
            name: expand,
            in: query,
            schema: { type: array, items: { enum: [owner, visits] } },
          }
      responses:
        "200":
          description: The pet
          headers:
            X-Rate-Limit: { schema: { type: integer } }
          content:
            application/json: { schema: { $ref: "#/components/schemas/Pet" } }
        "404":
          description: No such pet
          content:
            application/json: { schema: { $ref: "#/components/schemas/Error" } }
  /visits:
    post:
      operationId: addVisit
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Visit" } }
      responses:
        "204": { description: Booked }
    get:
      operationId: watchVisits
      responses:
        "200":
          description: Each new visit
          content:
            application/x-ndjson:
              { schema: { $ref: "#/components/schemas/Visit" } }
  /photos:
    post:
      operationId: addPhoto
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                caption: { type: string }
                file: { type: string, format: binary }
      responses:
        "200":
          description: The photo, scaled
          content:
            image/png: {}
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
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
        coat: { $ref: "#/components/schemas/Coat" }
        owner:
          { type: [object, "null"], properties: { city: { type: string } } }
    Dog:
      type: object
      required: [kind, name]
      properties:
        kind: { const: dog }
        name: { type: string }
        friends: { type: array, items: { $ref: "#/components/schemas/Pet" } }
    Coat:
      description: A union too long for its line, which each Prettier breaks in its own way.
      enum: [tortoiseshell, mackerel-tabby, spotted-tabby, colourpoint]
    Visit:
      type: object
      required: [name, at]
      properties:
        name: { type: string, minLength: 1 }
        at: { type: string, format: date-time }
        notes: { type: string }
    Error:
      type: object
      required: [message]
      properties: { message: { type: string } }
    Oddities:
      type: object
      additionalProperties: { type: string }
      properties:
        then: { enum: ["${later}"] }
        turn: { type: number, maximum: 3.14159 }
        plain: { type: string, pattern: "^[^\\x00-\\x1f]+  [^]$" }
        year: { type: string, pattern: "^(?<year>\\d{4})$" }
        accent: { type: string, pattern: "^[e\\u0301]$" }
