import { compile, loadDecoders } from "decodegen";

const input = "examples/petstore/openapi.yaml";

const { files, diagnostics } = await compile({ input, runtime: "package" });
for (const { file, line, message } of diagnostics)
  console.error(`${file}:${line}: ${message}`);
console.log(files.map(({ path }) => path));

const { decoders } = await loadDecoders({ input });
console.log(decoders.get("Pet").is({ kind: "dog", name: "Rex" }));
