openapi: 3.1.0
info: { title: Shelter, version: "1" }
servers: [{ url: /v1 }]
paths:
  /pets/{id}:
    put:
      operationId: replacePet
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
        - {
            name: tags,
            in: query,
            explode: false,
            schema: { type: array, items: { type: string } },
          }
        - name: near
          in: query
          style: deepObject
          schema: { type: object, properties: { km: { type: number } } }
        - { name: quiet, in: cookie, schema: { type: boolean } }
      requestBody:
        content:
          application/json: { schema: { $ref: "#/components/schemas/Pet" } }
      responses:
        200:
          description: The pet.
          headers:
            X-Calls-Left: { required: true, schema: { type: integer } }
          content:
            application/json: { schema: { $ref: "#/components/schemas/Pet" } }
        204: { description: No change. }
        4XX:
          description: Refused.
          content:
            text/plain: { schema: { type: string } }
  /photos:
    post:
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file: { type: string, format: binary }
                width: { type: integer }
      responses:
        200:
          description: The photo, or each pet that is seen in it.
          content:
            image/png: {}
            text/event-stream: { schema: { $ref: "#/components/schemas/Pet" } }
components:
  schemas:
    Pet:
      oneOf:
        - $ref: "#/components/schemas/Cat"
        - $ref: "#/components/schemas/Dog"
      discriminator: { propertyName: kind }
    Cat:
      type: object
      required: [kind, id]
      properties:
        kind: { const: cat }
        id: { type: integer, format: int64, readOnly: true }
        born: { type: string, format: date-time }
        coat: { enum: [short, long], default: short }
        owner: { $ref: "https://schemas.example/owner.yaml" }
    Dog:
      type: object
      required: [kind]
      additionalProperties: false
      properties:
        kind: { type: string }
        tricks:
          {
            type: array,
            uniqueItems: true,
            items: { type: string, pattern: "^[a-z]+$" },
          }
        pups: { type: array, items: { $ref: "#/components/schemas/Dog" } }
        chip:
          {
            oneOf:
              [{ type: integer, minimum: 1 }, { type: number, maximum: 5 }],
          }
    Unused: { type: string }
