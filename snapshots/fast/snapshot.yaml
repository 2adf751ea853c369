options: { fast: true }
decodes:
  - {
      decoder: readingDecoder,
      input: { sensor: a, values: [1.5], settings: { label: null } },
    }
  - decoder: readingDecoder
    input: { sensor: a, values: [1, x], settings: { interval: 0 } }
    errorsAt: [settings.interval, values.1]
