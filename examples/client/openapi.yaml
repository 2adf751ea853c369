openapi: 3.1.0
info: { title: Shelter, version: "1" }
servers: [{ url: "http://localhost:3000" }]
security: [{ bearerAuth: [] }]
paths:
  /pets:
    post:
      operationId: addPet
      summary: Takes a pet in.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Pet" }
      responses:
        "201":
          description: The pet's number.
          content:
            application/json:
              schema: { type: integer }
  /pets/{id}:
    get:
      operationId: getPet
      summary: Finds a pet by its number.
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
        - name: fields
          in: query
          explode: false
          schema: { type: array, items: { type: string } }
      responses:
        "200":
          description: The pet.
          headers:
            X-Calls-Left: { required: true, schema: { type: integer } }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Pet" }
        4XX:
          description: The request was refused.
          content:
            application/problem+json:
              schema: { $ref: "#/components/schemas/Problem" }
  /adoptions:
    get:
      operationId: watchAdoptions
      summary: Reports each adoption as it happens.
      responses:
        "200":
          description: One event for each adoption.
          content:
            text/event-stream:
              schema: { $ref: "#/components/schemas/Adoption" }
components:
  securitySchemes:
    bearerAuth: { type: http, scheme: bearer }
  schemas:
    Pet:
      oneOf:
        - $ref: "#/components/schemas/Cat"
        - $ref: "#/components/schemas/Dog"
      discriminator: { propertyName: kind }
    Cat:
      type: object
      required: [kind, name, lives]
      properties:
        kind: { const: cat }
        name: { type: string }
        lives: { type: integer }
        owner: { $ref: "#/components/schemas/Owner" }
    Dog:
      type: object
      required: [kind, name, tricks]
      properties:
        kind: { const: dog }
        name: { type: string }
        tricks: { type: array, items: { type: string } }
        owner: { $ref: "#/components/schemas/Owner" }
    Owner:
      type: [object, "null"]
      properties:
        address:
          type: object
          required: [city]
          properties:
            city: { type: string }
    Adoption:
      type: object
      required: [pet, by]
      properties:
        pet: { type: string }
        by: { type: string }
    Problem:
      type: object
      required: [title]
      properties:
        title: { type: string }
