/** A schema as a test of one value. */
import { resolve } from "../../ir/resolve.js";
import type { Schema } from "../../ir/schema.js";
import {
  literal,
  type Expression,
  type Statement,
} from "../../printer/code.js";
import { choiceBody } from "./choices.js";
import { listBody } from "./lists.js";
import { recordBody } from "./records.js";
import { enumCheck, scalarCheck } from "./scalars.js";
import { callGuard, callHelper, exactly, type Site } from "./site.js";
import {
  binary,
  input,
  isTypeOf,
  no,
  not,
  or,
  returns,
  yes,
} from "./syntax.js";

/** Gives undefined for a schema whose test takes statements. */
function inlineCheck(
  schema: Schema,
  subject: Expression,
  site: Site,
): Expression | undefined {
  switch (schema.kind) {
    case "unknown":
      return yes;
    case "never":
    case "todo":
      return no;
    case "null":
      return binary(subject, "===", literal(null));
    case "boolean":
      return isTypeOf(subject, "boolean");
    case "string":
    case "number":
      return scalarCheck(schema, subject, site);
    case "enum":
      return enumCheck(schema, subject, site);
    case "nullable":
      return or(
        binary(subject, "===", literal(null)),
        checkOf(schema.schema, subject, site),
      );
    case "not":
      return not(sealedCheckOf(schema.schema, subject, exactly(site)));
    case "branded":
      return checkOf(schema.schema, subject, site);
    case "ref":
      return callGuard(schema.id, subject, site);
    case "list":
    case "record":
    case "when":
    case "union":
    case "tagged":
    case "intersection":
    case "conditional":
    case "view":
    case "parameter":
    case "instance":
      return undefined;
  }
}

/** The statements of a function that tests `input`. */
export function bodyOf(schema: Schema, site: Site): Statement[] {
  switch (schema.kind) {
    case "list":
      return listBody(schema, site);
    case "record":
      return recordBody(schema, site);
    case "when":
    case "union":
    case "tagged":
    case "intersection":
    case "conditional":
      return choiceBody(schema, site);
    case "branded":
      return bodyOf(schema.schema, site);
    case "view":
    case "parameter":
    case "instance":
      throw new Error(`This ${schema.kind} may transform, so it has no guard.`);
    default:
      return [returns(checkOf(schema, input, site))];
  }
}

/** Tests `subject`, which is a name whose type is `unknown`. */
export function checkOf(
  schema: Schema,
  subject: Expression,
  site: Site,
): Expression {
  return (
    inlineCheck(schema, subject, site) ?? sealedCheckOf(schema, subject, site)
  );
}

/**
 * Tests by a call, which neither minds nor narrows the subject's type. Inline, a test for a string and then one for
 * the number 1 would be a comparison that `tsc` refuses.
 */
export function sealedCheckOf(
  schema: Schema,
  subject: Expression,
  site: Site,
): Expression {
  return schema.kind === "ref"
    ? callGuard(schema.id, subject, site)
    : callHelper((inner) => bodyOf(schema, inner), subject, site);
}

/** Whether the test might pass `undefined`, so that a required value needs a test for being there. */
export function mayPassMissing(schema: Schema, site: Site): boolean {
  const target = resolve(schema, site.sheet.definitions);
  switch (target.kind) {
    case "nullable":
    case "branded":
      return mayPassMissing(target.schema, site);
    case "unknown":
    case "when":
    case "not":
    case "conditional":
    case "union":
    case "intersection":
      return true;
    default:
      return false;
  }
}
