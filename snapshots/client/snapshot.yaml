options: { client: true, server: false }
decodes:
  - decoder: listAlbumsOperation.response
    input: { status: 200, body: [{ id: 1 }] }
    errorsAt: [body.0.title]
