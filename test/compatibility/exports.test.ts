import { join } from "node:path";
import { expect, test } from "vitest";
import {
  generate,
  tempFolder,
  typeCheck,
  writeFiles,
} from "../support/index.mjs";
import { names, read, released } from "./release.js";

/** A program makes values of these types, so they may widen. */
const given = [
  "CompileOptions",
  "DialectName",
  "EmbedOptions",
  "FetchRequest",
  "FetchResponse",
  "ReadEnvOptions",
  "ResponseOptions",
  "TextShape",
  "ViewRequest",
  "WithEnvOptions",
];

/** A program only reads values of these types, so they may gain fields. Any other type must fit both ways. */
const received = [
  "Compilation",
  "DecodedResponse",
  "Document",
  "DocumentCache",
  "Embedding",
  "LoadedDecoders",
  "Operation",
  "ResponseResult",
];

const typeArguments = {
  DecodedResponse: "<200, string, { a: number }>",
  Decoder: "<string>",
  Deferred: "<string>",
  Except: '<"object">',
  Filled: '<{ a?: string; b?: number }, "a">',
  Infer: "<released.Decoder<string>>",
  Operation: "<string, number>",
  Optional: "<string>",
  ResponseResult: "<string>",
  Result: "<string>",
  Stream: "<string>",
  // tsc cannot relate two copies of this signature while it is generic.
  when: '<"object", string>',
};

/**
 * Signatures are compared with today's version of these types in them. tsc relates two conditional types only if they
 * test for an identical type, so any addition to the first two would fail every signature that infers from them; they
 * are compared on their own. The others have no public name, and only pass from one export to another.
 */
const sharedTypes = {
  "Decoder<T>": "runtime.Decoder<T>",
  "Optional<T>": "runtime.Optional<T>",
  "Content<T>": "ReturnType<typeof runtime.jsonBody<T>>",
  "DeclaredRequest<T>":
    'ReturnType<Parameters<typeof runtime.operation<T, never>>[2]>["request"]',
  "DeclaredResponse<T>":
    'ReturnType<Parameters<typeof runtime.operation<never, T>>[2]>["responses"][number]',
  Style: "typeof runtime.deepObject",
};

function withSharedTypes(declarations) {
  let text = `import type * as runtime from "decodegen/runtime";\n${declarations}`;
  for (const [head, type] of Object.entries(sharedTypes))
    text = text.replace(
      new RegExp(`^(interface|type) ${head.replace("<T>", "(?=<)")}\\b`, "m"),
      `type ${head} = ${type};\n$&AsReleased`,
    );
  return text;
}

function exportsOf(declarations) {
  const listed = (keyword) =>
    new RegExp(`^${keyword} \\{([^}]*)\\}`, "m")
      .exec(read(declarations))[1]
      .match(/\w+(?=\s*(?:,|$))/g);
  return { values: listed("export"), types: listed("export type") };
}

/** A module that compiles only if `specifier` can stand in for the release. Each line names its export. */
function proof(specifier, { values, types }) {
  const both = (release, name) =>
    [release, "today"].map(
      (module) => `${module}.${name}${typeArguments[name] ?? ""}`,
    );
  const valueLines = values.flatMap((name) => {
    const [was, is] = both("signatures", name);
    return [
      `(${is}) satisfies typeof ${was};`,
      // A function that lost its last parameter would pass the line above.
      `any<Arity<typeof ${was}>>() satisfies Arity<typeof ${is}>;`,
    ];
  });
  const typeLines = types.flatMap((name) => {
    const [was, is] = both("released", name);
    return [
      // A type that lost an optional key would pass the other two.
      `any<Keys<${was}>>() satisfies Keys<${is}>;`,
      ...(received.includes(name) ? [] : [`any<${was}>() satisfies ${is};`]),
      ...(given.includes(name) ? [] : [`any<${is}>() satisfies ${was};`]),
    ];
  });
  return [
    'import * as released from "./released.js";',
    'import * as signatures from "./signatures.js";',
    `import * as today from "${specifier}";`,
    "declare function any<T>(): T;",
    "type Keys<T> = T extends unknown ? keyof T : never;",
    'type Arity<F> = F extends (...args: infer A) => void ? A["length"] : 0;',
    ...valueLines,
    ...typeLines,
  ].join("\n");
}

async function expectToStandIn(specifier, declarations, exports, folder) {
  const text = proof(specifier, exports);
  writeFiles(folder, {
    "proof.ts": text,
    "released.d.ts": read(declarations),
    "signatures.d.ts": withSharedTypes(read(declarations)),
  });
  const errors = await typeCheck(join(folder, "proof.ts"), {
    compilerOptions: { noUnusedLocals: false },
  });
  const lines = text.split("\n");
  expect(
    errors.map(
      (error) => `${lines[/\((\d+),/.exec(error)?.[1] - 1]}\n${error}`,
    ),
  ).toEqual([]);
}

test.each([
  ["decodegen", "declarations/decodegen.d.ts"],
  ["decodegen/runtime", "declarations/runtime.d.ts"],
  ["decodegen/env", "declarations/env.d.ts"],
])(
  "%s has each released export, with its type",
  async (entry, declarations) => {
    await expectToStandIn(
      entry,
      declarations,
      exportsOf(declarations),
      tempFolder(),
    );
  },
);

const inputs = join(released, "project");

test.each([
  ["scalar", { input: "scalar.json" }],
  [
    "environment",
    { input: join(inputs, "settings.yaml"), env: true, inferTypes: true },
  ],
  [
    "operations",
    {
      input: join(inputs, "openapi.yaml"),
      refMap: { "https://schemas.example/": join(inputs, "vendor") },
    },
  ],
])(
  "the runtime that is copied for %s has each export that it had",
  async (name, options) => {
    const { folder } = await generate(
      { "scalar.json": { type: "string" } },
      options,
    );
    const { values, types } = names.copiedExports[name];
    await expectToStandIn(
      "./api/runtime/index.js",
      "declarations/runtime.d.ts",
      { values: values.split(" "), types: types.split(" ") },
      folder,
    );
  },
);

test("the combinators infer the types that they did", async () => {
  const folder = tempFolder({ "types.ts": read("inferred-types.ts") });
  expect(await typeCheck(folder)).toEqual([]);
});
