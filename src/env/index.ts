export { EnvFileError, type EnvProblem } from "./error.js";
export { parseEnv } from "./parse.js";
export { readEnv, type ReadEnvOptions } from "./read.js";
export { withEnv, type WithEnvOptions } from "./with.js";
