import type { Parameters, Serialization, Style } from "../../ir/operation.js";
import type { Field, Schema } from "../../ir/schema.js";
import {
  literal,
  object,
  runtime,
  runtimeCall,
  type Expression,
} from "../../printer/code.js";
import { fieldDecoder } from "../schemas/decoders.js";
import { typeOf } from "../schemas/types.js";
import type { Printed, Printing } from "./printing.js";
import { isPlainText, isScalarOnly, type Forms } from "./value-forms.js";
import { asHeader } from "./wire-strings.js";

export function printParameters(
  { schema, serializations }: Parameters,
  printing: Printing,
  inHeaders: boolean = false,
): Printed {
  const { definitions } = printing.scope.program;
  if (schema.kind !== "record")
    throw new Error("A pass has replaced a record of parameters");
  const fields = schema.fields.map((field) => ({
    key: field.key,
    value: parameterOf(
      field,
      inHeaders ? asHeader(field.schema, definitions) : field.schema,
      serializations.get(field.key),
      printing,
    ),
  }));
  const type = typeOf(schema, printing.scope);
  // Without comments, a few parameters read best on one line.
  const plain =
    type.kind === "objectType" &&
    type.members.every(({ doc }) => doc === undefined);
  return {
    value: object(fields, fields.length > 2),
    type: plain ? { ...type, expanded: fields.length > 2 } : type,
  };
}

function parameterOf(
  field: Field,
  checked: Schema,
  serialization: Serialization | undefined,
  { scope, shapes }: Printing,
): Expression {
  const decoder = fieldDecoder({ ...field, schema: checked }, scope);
  const forms = shapes.formsOf(field.schema);
  const style = serialization && styleOf(serialization, forms);
  if (style === undefined && isPlainText(forms)) return decoder;
  const kind = serialization?.style.kind;
  const shape =
    kind === "json" ? object([]) : shapes.shapeOf(forms, kind === "repeated");
  return runtimeCall("parameter", decoder, shape, ...(style ? [style] : []));
}

/** The runtime's style for a value of these forms, or `undefined` where the default one reads it. */
export function styleOf(
  { style, allowEmpty, verbatim }: Serialization,
  forms: Forms,
): Expression | undefined {
  let printed = bareStyleOf(style, forms);
  const wrap = (name: string): Expression =>
    runtimeCall(name, ...(printed ? [printed] : []));
  if (verbatim) printed = wrap("verbatim");
  // An empty text is a good value of a string.
  if (allowEmpty && !forms.scalars.some(({ kind }) => kind === "string"))
    printed = wrap("allowEmpty");
  return printed;
}

function bareStyleOf(style: Style, forms: Forms): Expression | undefined {
  switch (style.kind) {
    case "repeated":
      return forms.records.length > 0 ? runtime("exploded") : undefined;
    case "delimited": {
      const explode =
        style.explode && forms.records.length > 0 ? [literal(true)] : [];
      return isScalarOnly(forms)
        ? undefined
        : runtimeCall("delimited", literal(style.separator), ...explode);
    }
    case "label":
    case "matrix":
      return runtimeCall(style.kind, ...(style.explode ? [literal(true)] : []));
    case "deepObject":
      return isScalarOnly(forms) ? undefined : runtime("deepObject");
    case "json":
      return runtime("jsonValue");
    case "querystring":
      return runtimeCall("wholeQuery", literal(style.format));
  }
}
