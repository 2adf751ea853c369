import { readEnv, withEnv } from "decodegen/env";
import { NAME } from "./build.js";
import { settingsDecoder } from "./by-hand.js";
import { configEnvDecoder, formatErrors } from "./config/index.js";

function start(): void {
  const variables = readEnv({ files: ["examples/env/local.env"] });
  const result = configEnvDecoder.decode(variables);
  if (result.ok) console.log(`${NAME} listens on port ${result.value.PORT}`);
  else console.log(formatErrors(result.errors));
}

withEnv({}, start, { isolated: true });
withEnv({ PORT: "8080" }, start, { isolated: true });
withEnv({ PORT: "80abc", APP_LOCALES: "en,xx", API_KEY: "" }, start, {
  isolated: true,
});

console.log(JSON.stringify(settingsDecoder.parse({ HOST: "a", DEBUG: "on" })));
