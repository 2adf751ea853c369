decodes:
  - decoder: userPatchDecoder
    input: { emails: [ada@example.com], address: null }
  - decoder: userDecoder
    input: { id: a, emails: [ada], address: {}, width: wide, visits: { a: b } }
    errorsAt: [address.street, emails.0, visits.a, width]
  - decoder: teamDecoder
    input: { status: done, value: { value: { id: a }, children: [{}] } }
    errorsAt: [value.children.0.children, value.children.0.value]
