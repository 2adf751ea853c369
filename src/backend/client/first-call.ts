import type { Service } from "../../ir/access.js";
import { locations, type Operation } from "../../ir/operation.js";
import type { NamedProgram } from "../../ir/program.js";
import type { Schema } from "../../ir/schema.js";
import {
  array,
  identifier,
  literal,
  object,
  type Expression,
  type Module,
  type Property,
} from "../../printer/code.js";
import { nameOf } from "../scope.js";
import { expressionOfValue } from "../values.js";

/** The calls of `createClient` and of the function `name`, for a newcomer to start from. */
export type FirstCall = { name: string; client: Expression; call: Expression };

/** Deeper than this, an example is no longer one to start with. */
const maxDepth = 6;

/** The least value of a schema's type, if it is a simple one. */
function sampleOf(
  schema: Schema | undefined,
  program: NamedProgram,
  depth: number = 0,
): Expression | undefined {
  const inner = (part: Schema | undefined): Expression | undefined =>
    depth < maxDepth ? sampleOf(part, program, depth + 1) : undefined;
  switch (schema?.kind) {
    case "unknown":
      return literal("example");
    case "string":
      return schema.asDate ? undefined : literal("example");
    case "number":
      return schema.asBigint ? undefined : literal(1);
    case "boolean":
      return literal(true);
    case "enum":
      return expressionOfValue(schema.values[0] ?? null);
    case "nullable":
      return inner(schema.schema);
    case "union":
      return inner(schema.members[0]);
    case "ref":
      return inner(program.definitions.get(schema.id)?.schema);
    case "list": {
      const item = schema.prefix.length === 0 ? inner(schema.item) : undefined;
      return item && array([item]);
    }
    case "record":
      return objectOfAll(
        schema.fields
          .filter(({ required, filled }) => required || filled)
          .map((field) => [field.key, inner(field.schema)]),
      );
    default:
      return undefined;
  }
}

function objectOfAll(
  entries: readonly [string, Expression | undefined][],
): Expression | undefined {
  const properties = entries.flatMap(([key, value]) =>
    value ? [{ key, value }] : [],
  );
  return properties.length === entries.length ? object(properties) : undefined;
}

function isEmpty(value: Expression | undefined): boolean {
  return value?.kind === "object" && value.properties.length === 0;
}

function sampleArgs(
  { parameters, body }: Operation,
  program: NamedProgram,
): Expression | undefined {
  const entries = locations
    .filter((location) => parameters[location])
    .map((location): [string, Expression | undefined] => [
      location,
      sampleOf(parameters[location]?.schema, program),
    ])
    .filter(([, value]) => !isEmpty(value));
  if (body?.required) {
    const json = body.content.find(({ type }) => type === "application/json");
    const schema = json?.format.kind === "json" ? json.schema : undefined;
    entries.push(["body", sampleOf(schema, program)]);
  }
  return objectOfAll(entries);
}

/** Lower is better: a call that changes nothing, answers with data, and needs little. */
function rankOf(operation: Operation, args: Expression): number {
  const { method, notes, responses, path } = operation;
  const hasData = responses.some(
    ({ status, content }) =>
      status === 200 && content[0]?.format.kind === "json",
  );
  const flaws = [
    method === "DELETE",
    method !== "GET",
    notes.deprecated === true,
    !hasData,
    !isEmpty(args),
  ];
  return (
    flaws.reduce((rank, flaw) => rank * 2 + Number(flaw), 0) * 100 +
    path.split("/").length
  );
}

function sampleSettings({ access }: Operation, service: Service): Expression {
  const settings: Property[] = [];
  const server = access?.server ?? "";
  if (!/^https?:/.test(server)) {
    const path = server.replace(/^\.?\/*/, "/").replace(/\/$/, "");
    const value = literal(`http://localhost:3000${path}`);
    settings.push({ key: "baseUrl", value });
  }
  const [needed = []] = access?.security ?? service.security;
  const login = expressionOfValue({ username: "USER", password: "PASSWORD" });
  const auth = service.schemes
    .filter(({ name }) => needed.includes(name))
    .map(({ name, kind }) => ({
      key: name,
      value: kind === "basic" ? login : literal("YOUR_TOKEN"),
    }));
  if (auth.length > 0) settings.push({ key: "auth", value: object(auth) });
  return object(settings);
}

function callOf(name: string, ...args: Expression[]): Expression {
  const given = args.filter((arg) => !isEmpty(arg));
  return { kind: "call", callee: identifier(name), args: given };
}

/** A call of one of the functions in `modules`, unless there is none whose arguments are simple to make up. */
export function firstCall(
  program: NamedProgram,
  modules: readonly Module[],
): FirstCall | undefined {
  const { service } = program;
  const [best] = program.operations
    .flatMap((operation) => {
      const isShadowed = /^(client|console|result)$/.test(
        nameOf(program, operation.id).value,
      );
      const args =
        operation.access && !isShadowed && sampleArgs(operation, program);
      return args ? [{ operation, args, rank: rankOf(operation, args) }] : [];
    })
    .toSorted((a, b) => a.rank - b.rank);
  if (best === undefined || service === undefined) return undefined;
  const decoders = `${nameOf(program, best.operation.id).value}Operation`;
  const [name] = modules
    .flatMap(({ declarations }) => declarations)
    .flatMap((each) =>
      each.kind === "constant" &&
      each.value.kind === "call" &&
      each.value.args.some((arg) => "name" in arg && arg.name === decoders)
        ? [each.name]
        : [],
    );
  if (name === undefined) return undefined;
  return {
    name,
    client: callOf("createClient", sampleSettings(best.operation, service)),
    call: callOf(name, identifier("client"), best.args),
  };
}
