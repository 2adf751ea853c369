required: [HOST]
properties:
  HOST: { type: string }
  PORT: { type: integer, default: 80 }
  ORIGINS: { type: array, items: { type: string } }
