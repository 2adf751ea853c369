import * as d from "decodegen/runtime";

const port = d.where(d.int, d.minimum(1), d.maximum(65535));

export const settingsDecoder = d.environment({
  HOST: d.string,
  PORT: d.whenUnset(d.fromText(d.intText, port), 3000),
  DEBUG: d.optional(d.booleanText),
  ORIGINS: d.whenUnset(d.listText(d.string, " "), []),
});
