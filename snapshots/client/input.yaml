openapi: 3.1.0
info: { title: Albums, version: "1" }
servers:
  - url: https://{region}.albums.example/v1
    variables: { region: { default: eu } }
security: [{ token: [] }, { key: [] }]
paths:
  /albums:
    get:
      operationId: listAlbums
      summary: Lists albums.
      security: []
      parameters:
        - name: tags
          in: query
          explode: false
          schema: { type: array, items: { type: string } }
        - { name: limit, in: query, schema: { type: integer } }
      responses:
        "200":
          description: The albums.
          content:
            application/json:
              schema:
                { type: array, items: { $ref: "#/components/schemas/Album" } }
  /albums/{id}:
    parameters:
      - { name: id, in: path, required: true, schema: { type: integer } }
    put:
      operationId: replaceAlbum
      servers: [{ url: "https://uploads.albums.example" }]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [album]
              properties:
                album: { $ref: "#/components/schemas/Album" }
                cover: { type: string, format: binary }
            encoding: { cover: { contentType: image/png } }
      responses:
        "204": { description: Replaced. }
    delete:
      operationId: delete
      deprecated: true
      responses:
        "204": { description: Deleted. }
components:
  securitySchemes:
    token: { type: http, scheme: bearer, description: A personal token. }
    key: { type: apiKey, in: header, name: X-Key }
  schemas:
    Album:
      type: object
      required: [id, title]
      properties:
        id: { type: integer, readOnly: true }
        title: { type: string }
