import type { Definitions } from "../../ir/program.js";
import type {
  ListSchema,
  RecordSchema,
  Schema,
  TaggedSchema,
} from "../../ir/schema.js";

/** The forms that the values of a schema take, whichever union or reference they come by. */
export type Forms = {
  scalars: Schema[];
  lists: ListSchema[];
  records: RecordSchema[];
  /** The first tagged union on the way to the records. */
  tagged: TaggedSchema | undefined;
  /** The first definition on the way to a list or a record. */
  through: string | undefined;
};

export function formsOf(
  schemas: readonly Schema[],
  definitions: Definitions,
): Forms {
  const forms: Forms = {
    scalars: [],
    lists: [],
    records: [],
    tagged: undefined,
    through: undefined,
  };
  const seen = new Set<Schema>();
  const visit = (schema: Schema | undefined, id: string | undefined): void => {
    if (schema === undefined || seen.has(schema)) return;
    seen.add(schema);
    switch (schema.kind) {
      case "list":
      case "record":
        forms.through ??= id;
        if (schema.kind === "list") forms.lists.push(schema);
        else forms.records.push(schema);
        return;
      case "ref":
        return visit(definitions.get(schema.id)?.schema, id ?? schema.id);
      case "nullable":
        visit(schema.schema, id);
        return visit(nullSchema, id);
      case "when":
        return visit(schema.schema, id);
      case "union":
      case "intersection":
        return schema.members.forEach((member) => visit(member, id));
      case "tagged":
        forms.tagged ??= schema;
        for (const variant of schema.variants) visit(variant.schema, id);
        return visit(schema.fallback, id);
      case "never":
      case "not":
      case "conditional":
      case "view":
        return;
      case "unknown":
      case "null":
      case "boolean":
      case "string":
      case "number":
      case "enum":
        forms.scalars.push(schema);
    }
  };
  for (const schema of schemas) visit(schema, undefined);
  return forms;
}

const nullSchema: Schema = { kind: "null" };

export function isScalarOnly({ lists, records }: Forms): boolean {
  return lists.length + records.length === 0;
}

export function isText(schema: Schema): boolean {
  return schema.kind === "enum"
    ? schema.values.every((value) => typeof value === "string")
    : schema.kind === "string" || schema.kind === "unknown";
}

/** Whether a text needs no reading to be one of the values. The word `null` stays a word where a string may be. */
export function isPlainText(forms: Forms): boolean {
  return isScalarOnly(forms) && scalarsAreText(forms);
}

export function scalarsAreText({ scalars }: Forms): boolean {
  const anyString = scalars.some(({ kind }) => kind === "string");
  return scalars.every(
    (scalar) => isText(scalar) || (anyString && scalar.kind === "null"),
  );
}
