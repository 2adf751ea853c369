// Never run: only given to tsc.
import * as d from "decodegen/runtime";

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2
    ? true
    : false;

/** Compiles only if the decoder gives exactly `T`. */
declare function gives<T>(): <D>(
  decoder: D,
  ...proof: Same<d.Infer<D>, T> extends true ? [] : [never]
) => void;

/** Compiles only if the decoder cannot be declared to give `T`. */
declare function isNo<T>(): <D>(
  decoder: D,
  ...proof: D extends d.Decoder<T> ? [never] : []
) => void;

const user = d.record({ id: d.int, bio: d.optional(d.nullable(d.string)) });
const cat = d.record({ kind: d.literal("cat") });
const dog = d.record({ kind: d.literal("dog") });

gives<{ id: number; bio?: string | null }>()(user);
gives<{ n: number }>()(d.record({ n: d.withDefault(d.int, 1) }));
gives<{ toString?: string; 0: number }>()(
  d.record({ toString: d.optional(d.string), 0: d.int }),
);
gives<{ kind: "cat" } | { kind: "dog" }>()(
  d.discriminate("kind", { cat, dog }),
);
gives<"a" | 1 | null>()(d.enumOf(["a", 1, null]));
gives<"a" | (string & {})>()(d.openEnum(["a"]));
gives<{ a: [1] }>()(d.equalTo({ a: [1] }));
gives<[string, number?, ...boolean[]]>()(
  d.tuple([d.string, d.optional(d.int)], d.boolean),
);
gives<{ [key: string]: number[] }>()(d.dict(d.list(d.int)));
gives<string | number>()(d.anyOf([d.string, d.int]));
gives<{ kind: "cat" } & d.Infer<typeof user>>()(d.allOf([cat, user]));
gives<string>()(d.where(d.email, d.maxLength(3)));
gives<string | null>()(d.nullableSubfield(["a"], null, d.string));
gives<string[]>()(d.nullableSubfield(["a"], [], d.list(d.string)));
gives<"a" | "b">()(d.optionalField("a", "a", d.enumOf(["a", "b"])));
gives<{ id: number }>()(d.combine({ id: d.field("id", d.int) }));
gives<string | number>()(
  d.andThen(d.field("isText", d.boolean), (isText) =>
    isText ? d.string : d.int,
  ),
);

isNo<{ id: string }>()(user);
isNo<{ id: number; bio: string | null }>()(user);
isNo<{ id: number; bio?: string }>()(user);
isNo<{ id: number; other: number }>()(user);

type Tree = { name: string; children?: Tree[] };
const tree: d.Decoder<Tree> = d.define("Tree", () =>
  d.record({ name: d.string, children: d.optional(d.list(tree)) }),
);

function page<T>(item: d.Decoder<T>): d.Decoder<{ items: T[]; first?: T }> {
  return d.record({ items: d.list(item), first: d.optional(item) });
}
gives<{ items: Tree[]; first?: Tree }>()(page(tree));

d.recordWith({ id: d.optional(d.int) }, d.string, [
  [/a/, d.boolean],
]) satisfies d.Decoder<{
  id?: number;
  [key: string]: string | boolean | number | undefined;
}>;
d.nullableSubfield(["a"], {}, d.dict(d.int)) satisfies d.Decoder<{
  [key: string]: number;
}>;
d.when("object", user) satisfies d.Decoder<{ id: number } | d.Except<"object">>;
tree satisfies d.Decoder<{ name: string }>;

gives<{ id: number }>()(d.closedRecord({ id: d.int }));
gives<{ id?: number }>()(d.strippedRecord({ id: d.optional(d.int) }));
gives<{ PORT: number; HOST?: string }>()(
  d.environment({
    PORT: d.whenUnset(d.intText, 80),
    HOST: d.optional(d.string),
  }),
);
gives<number | "none">()(d.optionalSubfield(["a"], "none", d.int));
gives<{ kind: "cat" } | { kind: "dog" }>()(
  d.discriminateOn("kind", [
    [["cat"], cat],
    [["dog"], dog],
  ]),
);
