title: Config
type: object
required: [DATABASE_URL, API_KEY]
properties:
  APP_NAME: { type: string, default: shop }
  APP_LOCALES: { type: array, items: { enum: [de, en, fr] }, default: [en] }
  PORT: { type: integer, minimum: 1, maximum: 65535, default: 3000 }
  DEBUG: { type: boolean }
  DATABASE_URL: { type: string, pattern: "^postgres(ql)?://" }
  API_KEY: { type: string, minLength: 12, writeOnly: true }
