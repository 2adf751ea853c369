title: Config
type: object
required: [DATABASE_URL]
properties:
  DATABASE_URL: { type: string, pattern: "^postgres://" }
  PORT: { type: integer, minimum: 1, maximum: 65535, default: 8080 }
  DEBUG: { type: boolean }
  ORIGINS: { type: array, items: { type: string } }
