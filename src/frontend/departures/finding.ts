import type { Scalar } from "../../ir/schema.js";
import type { Place } from "./place.js";
import type { ValueType } from "./types.js";

/** How a value departs from what one schema says of it. */
export type SchemaFault =
  | { kind: "missing"; key: string }
  /** Under `lenient`, a null needs no change if `requiredBy` comes to make its key optional. */
  | { kind: "type"; found: ValueType; requiredBy?: Place }
  | { kind: "member"; value: Scalar }
  /** A constraint that it breaks. */
  | { kind: "rule"; keyword: string }
  /** A key that a closed record does not have. */
  | { kind: "key"; key: string; found: ValueType }
  /** A tag without a variant, in the union under `keyword` or else among the schemas that extend this one. */
  | { kind: "variant"; keyword: string | undefined; key: string; tag: Scalar }
  /** A tag that a variant has, but the `mapping` lacks. */
  | { kind: "mapping"; tag: string; variant: Place }
  | { kind: "overlap" }
  /** An integer past 2^53, and the format that holds it, if one does. */
  | { kind: "large"; format: "int64" | "uint64" | undefined }
  /** A value that a decoder rejects although it keeps each keyword, as where two of them contradict each other. */
  | { kind: "unexplained"; found: ValueType };

/** A body that is to be declared. It can share the schema `like`. */
export type Body = {
  type: string;
  found: ValueType | "text" | "other";
  like?: Place | undefined;
};

/** How a response departs from its operation, apart from its body's schema. */
export type OperationFault =
  | { kind: "status"; status: number; body: Body | undefined }
  | { kind: "media"; body: Body }
  | { kind: "header"; isMissing: boolean };

export type Fault = SchemaFault | OperationFault;

/** A fault, and the part of the document that has to change for it. */
export type Finding = {
  place: Place;
  fault: Fault;
  /** Where a decoder would report it. */
  path: readonly (string | number)[];
  /** Whether a decoder is known to reject it. Otherwise that depends on the options, and the decoder is asked. */
  isSure: boolean;
};

/** A finding, with all the times that it was made. */
export type Evidence<Of = Fault> = {
  place: Place;
  fault: Of;
  count: number;
  /** As `GET /pets/{id}`. */
  operations: Set<string>;
};

/** Equal for findings that ask for the same change, also in another reading of the document. */
export function identityOf({
  place,
  fault,
}: Pick<Finding, "place" | "fault">): string {
  const text = JSON.stringify(fault, (key, value: unknown) =>
    key === "requiredBy"
      ? undefined
      : key === "like" || key === "variant"
        ? (value as Place | undefined)?.address
        : value,
  );
  return `${place.address} ${text}`;
}

/** Whether a recorded value may be written as a member or a tag. One that looks like data, a URL or a key may not. */
export function isLabel(value: Scalar): boolean {
  return (
    typeof value !== "string" ||
    (value.length <= 80 &&
      !/:\/\/|\S@\S+\.|^bearer |[\da-f]{8}-[\da-f]{4}-/i.test(value) &&
      !value.match(/[a-z\d]{20,}/gi)?.some((run) => /\d\D+\d|\d{6}/.test(run)))
  );
}
