decodes:
  - decoder: replaceNoteOperation.response
    input:
      {
        status: 200,
        headers: { content-type: application/json },
        body: { text: 7 },
      }
    errorsAt: [body.text]
  - decoder: replaceNoteOperation.response
    input:
      {
        status: 404,
        headers: { content-type: application/problem+json },
        body: { title: Gone },
      }
    gives: { status: 4XX, code: 404, headers: {}, body: { title: Gone } }
  - {
      decoder: replaceNoteOperation.response,
      input: { status: 500, headers: {} },
      errorsAt: [status],
    }
