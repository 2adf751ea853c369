decodes:
  - decoder: folderDecoder
    input:
      {
        name: a,
        entries: [x, { name: b, entries: [] }],
        labels: { team: { lead: Ada } },
      }
  - decoder: folderDecoder
    input: { name: a, entries: [{ name: b, entries: [{ entries: [] }] }] }
    errorsAt: [entries.0.entries.0.name]
