import type { Location, Serialization, Style } from "../../ir/operation.js";
import {
  literal,
  runtime,
  runtimeCall,
  type Expression,
} from "../../printer/code.js";
import { isScalarOnly, type Forms } from "../operations/value-forms.js";

/** Where a value is written. The fields of a URL-encoded form are written as a query is. */
export type Place = Location | "multipart";

/** The runtime's writer for a value of these forms, or `undefined` where `asText` writes it. */
export function writerOf(
  { style, verbatim, allowReserved }: Serialization,
  forms: Forms,
  place: Place,
): Expression | undefined {
  const bare = bareWriterOf(style, forms);
  // Anywhere else, a reserved character would end the value or needs no escape.
  const wrapper = verbatim
    ? "keepVerbatim"
    : allowReserved && place === "query" && "keepReserved";
  return wrapper ? runtimeCall(wrapper, bare ?? runtime("asText")) : bare;
}

/** Whether it is a `Date` in one of the headers of a request that HTTP defines as a date. */
export function isHttpDate(header: string, { scalars }: Forms): boolean {
  return (
    /^(date|if-(un)?modified-since|if-range)$/i.test(header) &&
    scalars.some((scalar) => scalar.kind === "string" && scalar.asDate)
  );
}

function bareWriterOf(style: Style, forms: Forms): Expression | undefined {
  const isFlat =
    isScalarOnly(forms) &&
    forms.scalars.every(({ kind }) => kind !== "unknown");
  const explode = "explode" in style && style.explode ? [literal(true)] : [];
  switch (style.kind) {
    case "repeated":
      return forms.records.length > 0 ? runtime("asExploded") : undefined;
    case "delimited":
      return isFlat
        ? undefined
        : runtimeCall("asDelimited", literal(style.separator), ...explode);
    case "label":
      return runtimeCall("asLabel", ...explode);
    case "matrix":
      return runtimeCall("asMatrix", ...explode);
    case "deepObject":
      return isFlat ? undefined : runtime("asDeepObject");
    case "json":
      return runtime("asJson");
    case "querystring":
      return style.format === "form"
        ? runtime("asExploded")
        : runtimeCall(
            "asWholeQuery",
            runtime(style.format === "json" ? "asJson" : "asText"),
          );
  }
}
