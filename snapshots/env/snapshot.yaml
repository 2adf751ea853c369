options: { env: true }
decodes:
  - decoder: configEnvDecoder
    input:
      {
        DATABASE_URL: "postgres://db",
        PORT: "",
        DEBUG: "on",
        ORIGINS: "a, b",
        TERM: dumb,
      }
    gives:
      {
        DATABASE_URL: "postgres://db",
        PORT: 8080,
        DEBUG: true,
        ORIGINS: [a, b],
      }
  - {
      decoder: configEnvDecoder,
      input: { PORT: 80abc },
      errorsAt: [DATABASE_URL, PORT],
    }
