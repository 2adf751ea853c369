import * as d from "decodegen/runtime";

const user = d.record({
  id: d.int,
  email: d.where(d.email, d.maxLength(254)),
  bio: d.optional(d.nullable(d.string)),
});
export type User = d.Infer<typeof user>;

const result = user.decode({ id: "7", bio: null });
if (!result.ok) console.log(d.formatErrors(result.errors));

// A recursive decoder needs `define`, and a type to declare it with.
type Folder = { name: string; folders: Folder[] };
const folder: d.Decoder<Folder> = d.define("Folder", () =>
  d.record({ name: d.string, folders: d.list(folder) }),
);

// A generic decoder is a function.
function page<T>(item: d.Decoder<T>) {
  return d.combine({
    items: d.field("data", d.list(item)),
    next: d.nullableSubfield(["links", "next"], null, d.uri),
  });
}

// A union whose payload sits under `value`, beside the tag.
const setting = d.discriminate("type", {
  count: d.field("value", d.int),
  label: d.field("value", d.string),
});

// What to read next depends on what was read first.
const arrayLike = d.andThen(
  d.field("length", d.where(d.int, d.maximum(1000))),
  (length) => {
    const fields = Array.from(
      { length },
      (_, n) => [n, d.field(`${n}`, d.string)] as const,
    );
    return d.map(d.combine(Object.fromEntries(fields)), (items) =>
      Object.values(items),
    );
  },
);

console.log(
  JSON.stringify(page(folder).parse({ data: [{ name: "src", folders: [] }] })),
);
console.log(setting.parse({ type: "count", value: 3 }));
console.log(JSON.stringify(arrayLike.parse({ length: 2, 0: "a", 1: "b" })));
