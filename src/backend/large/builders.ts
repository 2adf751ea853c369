import {
  identifier,
  namedType,
  runtimeCall,
  runtimeNameOf,
  runtimeType,
  type Declaration,
  type Expression,
  type Type,
} from "../../printer/code.js";

type Call = Extract<Expression, { kind: "call" }>;

/** A runtime function that takes some texts, and then a function that builds its value at the first use. */
type Lazy = {
  name: string;
  texts: string[];
  typeParameters: string[];
  builds: string;
  gives: string;
};

const lazies: readonly Lazy[] = [
  {
    name: "define",
    texts: ["name"],
    typeParameters: ["T"],
    builds: "Decoder",
    gives: "Decoder",
  },
  {
    name: "operation",
    texts: ["method", "path"],
    typeParameters: ["Request", "Response"],
    builds: "DeclaredOperation",
    gives: "Operation",
  },
  {
    name: "responseDecoders",
    texts: ["method", "path"],
    typeParameters: ["Response"],
    builds: "DeclaredResponses",
    gives: "ResponseDecoders",
  },
];

/** A constant of the form `const a: d.Gives<…types> = d.lazy(…, () => body)`. */
export type Builder = {
  constant: Extract<Declaration, { kind: "constant" }>;
  call: Call;
  lazy: Lazy;
  types: readonly Type[];
  body: Expression;
};

export function builderOf(constant: Declaration): Builder | undefined {
  if (constant.kind !== "constant") return undefined;
  const { value: call, type } = constant;
  if (call.kind !== "call" || type?.kind !== "name") return undefined;
  const callee = runtimeNameOf(call.callee);
  const lazy = lazies.find(({ name }) => name === callee);
  const build = lazy && call.args[lazy.texts.length];
  return lazy && build?.kind === "arrow" && type.args
    ? { constant, call, lazy, types: type.args, body: build.body }
    : undefined;
}

export function withBuild({ call, lazy }: Builder, build: Expression): Call {
  return { ...call, args: call.args.with(lazy.texts.length, build) };
}

/**
 * Turns each builder's arrow into a function declaration. V8 only skims those when it loads a module. Inside one,
 * `tsc` does not trace each name back through all the constants above it, which takes quadratic time.
 */
export function hoistBuilders(
  declarations: readonly Declaration[],
): Declaration[] {
  const wrapped = new Set<Lazy>();
  const hoisted = declarations.flatMap((declaration): Declaration[] => {
    const builder = builderOf(declaration);
    if (builder === undefined) return [declaration];
    const { constant, lazy, types, body } = builder;
    // No other generated name has this ending.
    const name = `${constant.name}Body`;
    const value = withBuild(builder, identifier(name));
    if (value.args.length === lazy.texts.length + 1) {
      wrapped.add(lazy);
      value.callee = identifier(lazy.name);
    }
    return [
      { ...constant, value },
      {
        kind: "function",
        name,
        exported: false,
        parameters: [],
        returns: runtimeType(lazy.builds, ...types),
        body: [{ kind: "return", value: body }],
      },
    ];
  });
  return [...hoisted, ...Array.from(wrapped, wrapperOf)];
}

function wrapperOf({
  name,
  texts,
  typeParameters,
  builds,
  gives,
}: Lazy): Declaration {
  const types = typeParameters.map(namedType);
  const parameters = [
    ...texts.map((text) => ({ name: text, type: namedType("string") })),
    {
      name: "build",
      type: runtimeType("Thunk", runtimeType(builds, ...types)),
    },
  ];
  const args = parameters.map((parameter) => identifier(parameter.name));
  return {
    kind: "function",
    name,
    exported: false,
    doc: `At the top level, \`tsc\` checks a local function faster than \`d.${name}\`.`,
    typeParameters: typeParameters.map((each) => ({ name: each })),
    parameters,
    returns: runtimeType(gives, ...types),
    body: [{ kind: "return", value: runtimeCall(name, ...args) }],
  };
}
