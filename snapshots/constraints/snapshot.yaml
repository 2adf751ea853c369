decodes:
  - {
      decoder: parcelDecoder,
      input: { code: DE/1, kilos: 0.3, position: [52.5, 13.4] },
    }
  - decoder: parcelDecoder
    input: { code: de/1, kilos: 0, stickers: [a, b, c, d], value: 0 }
    errorsAt: [code, kilos, stickers, value]
  - {
      decoder: parcelDecoder,
      input: { code: DE/1, kilos: 1, insured: true },
      errorsAt: [value],
    }
