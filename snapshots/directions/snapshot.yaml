options: { dates: true, defaults: true, strip: true, openEnums: true }
decodes:
  - decoder: accountDecoder
    input:
      {
        id: 1,
        plan: campus,
        renews: "2030-01-01T01:00:00+01:00",
        extra: dropped,
      }
    gives: { id: 1, plan: campus, seats: 1, renews: "2030-01-01T00:00:00.000Z" }
  - { decoder: accountDecoder, input: { plan: free }, errorsAt: [id] }
  - {
      decoder: accountInputDecoder,
      input: { plan: free },
      errorsAt: [password],
    }
