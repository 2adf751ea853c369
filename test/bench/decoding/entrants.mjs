// Each entrant turns a suite into a function from a definition's name to its check. A check gives
// the verdict, and on a no it has also worked out the entrant's errors, unless it is `is`.
import { pathToFileURL } from "node:url";

const rooted = ({ $schema, definitions }, name) => ({
  $schema,
  ...definitions[name],
  definitions,
});

const byDecode = (decoder) => (value) => decoder.decode(value).ok;
const byIs = (decoder) => decoder.is;

const decodegen = (mode, checkOf) => async (suite) => {
  const exports = await import(pathToFileURL(suite.modules[mode]).href);
  return (name) =>
    checkOf(exports[`${name[0].toLowerCase()}${name.slice(1)}Decoder`]);
};

const ajv = (options) => async (suite) => {
  const { default: Ajv } = await import("ajv");
  const instance = new Ajv({ strict: false, ...options });
  instance.addSchema(suite.document, "document");
  return (name) => instance.getSchema(`document#/definitions/${name}`);
};

const zod = (compiled) => async (suite) => {
  const z = await import("zod");
  return (name) => {
    const plain = z.fromJSONSchema(rooted(suite.document, name));
    const schema = compiled ? z.compile(plain) : plain;
    return (value) => schema.safeParse(value).success;
  };
};

async function typebox(suite) {
  const { Compile } = await import("typebox/schema");
  return (name) => {
    const validator = Compile(rooted(suite.document, name));
    return (value) => validator.Check(value) || validator.Errors(value)[0];
  };
}

async function valibot(suite) {
  const { safeParse } = await import("valibot");
  const { valibotSchema } = await import("./valibot-schema.mjs");
  return (name) => {
    const schema = valibotSchema(suite.document, name);
    return (value) => safeParse(schema, value).success;
  };
}

const both = ["dense", "sparse"];

/** zod and valibot cannot state the sparse schemas, which need `not` and `patternProperties`. */
export const entrants = {
  decodegen: { prepare: decodegen("default", byDecode), families: both },
  "decodegen --fast": { prepare: decodegen("fast", byDecode), families: both },
  "decodegen --fast, is": {
    prepare: decodegen("fast", byIs),
    families: ["dense"],
  },
  ajv: { prepare: ajv({}), families: both },
  typebox: { prepare: typebox, families: both },
  zod: { prepare: zod(false), families: ["dense"] },
  "ajv, allErrors": {
    prepare: ajv({ allErrors: true }),
    families: both,
    fullRunOnly: true,
  },
  "zod, compiled": {
    prepare: zod(true),
    families: ["dense"],
    fullRunOnly: true,
  },
  valibot: { prepare: valibot, families: ["dense"], fullRunOnly: true },
};
