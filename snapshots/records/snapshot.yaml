decodes:
  - decoder: bookDecoder
    input:
      {
        id: 1,
        title: Emma,
        binding: hardback,
        authors: [],
        loan: null,
        extra: kept,
      }
  - decoder: bookDecoder
    input: { binding: scroll, authors: [7], loan: { due: soon, fine: 2 } }
    errorsAt: [authors.0, binding, id, loan.due, loan.fine, title]
