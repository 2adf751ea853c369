import { anyOf } from "../../ir/build.js";
import { groupBy } from "../../ir/collections.js";
import type { NamedProgram } from "../../ir/program.js";
import type { RecordSchema, Schema } from "../../ir/schema.js";
import {
  array,
  identifier,
  literal,
  object,
  runtime,
  runtimeType,
  thunk,
  type Declaration,
  type Expression,
  type Property,
} from "../../printer/code.js";
import { nameOf } from "../scope.js";
import { textReaderOf } from "../schemas/text-readers.js";
import {
  formsOf,
  isPlainText,
  isScalarOnly,
  scalarsAreText,
  type Forms,
} from "./value-forms.js";

/** Prints what the runtime needs to know of a schema in order to turn texts into its values. */
export class Shapes {
  readonly #program: NamedProgram;
  readonly #serials = new Map<Schema, number>();
  readonly #names = new Map<string, string>();
  readonly #declarations = new Map<string, Expression | undefined>();

  constructor(program: NamedProgram) {
    this.#program = program;
  }

  formsOf(...schemas: Schema[]): Forms {
    return formsOf(schemas, this.#program.definitions);
  }

  /** With `everyField`, the fields that are plain text are listed too. */
  shapeOf(forms: Forms, everyField: boolean = false): Expression {
    const { scalars, lists, records } = forms;
    if (isScalarOnly(forms)) return this.readerOf(forms);
    const properties: Property[] = [];
    if (scalars.some(({ kind }) => kind !== "null"))
      properties.push({ key: "text", value: this.readerOf(forms) });
    if (lists.length > 0) {
      const items = lists.flatMap(({ prefix, item }) => [...prefix, item]);
      properties.push({
        key: "items",
        value: this.#nested(this.formsOf(...items)),
      });
    }
    if (records.length > 0)
      properties.push(...this.#recordShape(records, everyField));
    const variants = this.#variantShapes(forms);
    if (variants) properties.push({ key: "variants", value: variants });
    return object(properties);
  }

  readerOf(forms: Forms): Expression {
    return scalarsAreText(forms)
      ? runtime("string")
      : textReaderOf(anyOf(forms.scalars), this.#program.definitions);
  }

  /** The shapes that have a name. Each is made on demand, so that it may refer to itself. */
  declarations(): Declaration[] {
    return [...this.#declarations]
      .toSorted(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([name, shape]) =>
        shape
          ? [
              {
                kind: "constant",
                name,
                exported: false,
                type: runtimeType("TextShape"),
                value: thunk(shape),
              },
            ]
          : [],
      );
  }

  #recordShape(
    records: readonly RecordSchema[],
    everyField: boolean,
  ): Property[] {
    // A record that names no key is a map, even if it does not say so.
    const others = records.flatMap(({ fields, patterns, rest }) => [
      ...patterns.map(({ schema }) => schema),
      ...(rest === undefined
        ? fields.length === 0
          ? [anyText]
          : []
        : rest.kind === "never"
          ? []
          : [rest]),
    ]);
    const rest = this.formsOf(...others);
    const hasRest = others.length > 0 && (everyField || !isPlainText(rest));
    const fields: Property[] = [];
    for (const [key, namesakes] of groupBy(
      records.flatMap((record) => record.fields),
      (field) => field.key,
    )) {
      const forms = this.formsOf(...namesakes.map(({ schema }) => schema));
      // A name with brackets would otherwise be taken apart.
      if (everyField || hasRest || !isPlainText(forms) || key.includes("["))
        fields.push({ key, value: this.#nested(forms) });
    }
    return [
      { key: "fields", value: object(fields) },
      ...(hasRest ? [{ key: "rest", value: this.#nested(rest) }] : []),
    ];
  }

  /** Only where it takes the tag to read a field: `1` is a number in one variant, and text in another. */
  #variantShapes({ tagged, records }: Forms): Expression | undefined {
    if (tagged === undefined) return undefined;
    const namesakes = groupBy(
      records.flatMap(({ fields }) => fields),
      ({ key }) => key,
    );
    const isAmbiguous = [...namesakes.values()].some((fields) => {
      const plain = fields.map(({ schema }) =>
        isPlainText(this.formsOf(schema)),
      );
      return plain.includes(true) && plain.includes(false);
    });
    if (!isAmbiguous) return undefined;
    const variants = tagged.variants.map(({ tags, schema }) => ({
      tags,
      own: this.formsOf(schema),
    }));
    // The records beside the union apply whatever the tag.
    const common = records.filter((record) =>
      variants.every(({ own }) => !own.records.includes(record)),
    );
    const byTag = variants.flatMap(({ tags, own }) => {
      const value = this.#nested({
        ...own,
        records: [...own.records, ...common],
        tagged: undefined,
      });
      return tags.map((tag) => ({ key: String(tag), value }));
    });
    return array([literal(tagged.key), object(byTag)]);
  }

  /** A shape that a definition leads to gets a name: it may be used often, and it may recur. */
  #nested(forms: Forms): Expression {
    if (forms.through === undefined) return this.shapeOf(forms);
    const identity = [...forms.scalars, ...forms.lists, ...forms.records]
      .concat(forms.tagged ?? [])
      .map((schema) => this.#serialOf(schema))
      .join();
    let name = this.#names.get(identity);
    if (name === undefined) {
      const stem = `${nameOf(this.#program, forms.through).value}Shape`;
      name = stem;
      for (let count = 2; this.#declarations.has(name); count++)
        name = `${stem}${count}`;
      this.#names.set(identity, name);
      this.#declarations.set(name, undefined);
      this.#declarations.set(name, this.shapeOf(forms));
    }
    return identifier(name);
  }

  #serialOf(schema: Schema): number {
    const serial = this.#serials.get(schema) ?? this.#serials.size;
    this.#serials.set(schema, serial);
    return serial;
  }
}

const anyText: Schema = { kind: "string", rules: [] };
