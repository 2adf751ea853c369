openapi: 3.1.0
info: { title: Notes, version: "1" }
paths:
  /notes/{id}:
    put:
      operationId: replaceNote
      summary: Replaces a note.
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
        - {
            name: tags,
            in: query,
            schema: { type: array, items: { type: string } },
          }
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Note" } }
      responses:
        200:
          description: The note.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Note" } }
        4XX:
          description: Refused.
          content:
            application/problem+json:
              schema: { type: object, properties: { title: { type: string } } }
  /notes/changes:
    get:
      responses:
        200:
          description: Each note as it changes.
          content:
            text/event-stream: { schema: { $ref: "#/components/schemas/Note" } }
components:
  schemas:
    Note:
      type: object
      required: [text]
      properties: { text: { type: string } }
