import type {
  Operation,
  Parameters,
  Response,
  Status,
} from "../../ir/operation.js";
import type { Program } from "../../ir/program.js";
import type { Field } from "../../ir/schema.js";

function dispensable(headers: Parameters): Parameters {
  const { schema } = headers;
  if (schema.kind !== "record") return headers;
  const fields = schema.fields.map((field): Field => ({
    ...field,
    required: false,
    repair: "missingIfInvalid",
  }));
  return { ...headers, schema: { ...schema, fields } };
}

/** The keys that an operation needs for the statuses that it does not declare. */
function missingStatuses({ responses }: Operation): Status[] {
  const statuses = responses.map(({ status }) => String(status));
  const successes = statuses.filter((status) => status.startsWith("2"));
  // The only success stands for the others. Where there is none, a declared `default` describes them.
  const isCovered =
    successes.length === 1 ||
    statuses.includes(successes.length === 0 ? "default" : "2XX");
  return [
    ...(isCovered ? [] : ["2XX"]),
    ...(statuses.includes("default") ? [] : ["default"]),
  ];
}

/** Gives each operation a response for every status, and makes the headers of each response optional. */
export function loosenResponses(program: Program): Program {
  // Responses share their headers, and go on sharing them.
  const shared = new Map<unknown, Parameters>();
  const loosen = (response: Response): Response => {
    if (response.headers === undefined) return response;
    const { schema } = response.headers;
    const headers = shared.get(schema) ?? dispensable(response.headers);
    shared.set(schema, headers);
    return { ...response, headers };
  };
  const orderOf = ({ status }: Response): string =>
    typeof status === "number" ? `0${status}` : status;
  return {
    ...program,
    operations: program.operations.map((operation) => ({
      ...operation,
      lenient: true,
      responses: [
        ...operation.responses.map(loosen),
        ...missingStatuses(operation).map((status) => ({
          status,
          headers: undefined,
          content: [],
        })),
      ].toSorted((a, b) => (orderOf(a) < orderOf(b) ? -1 : 1)),
    })),
  };
}
