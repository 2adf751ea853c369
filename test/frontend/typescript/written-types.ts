// Types as people write them. Each row is a name, its declarations, values that fit it, and values that do not.
const at = "2024-02-29T12:00:00.000Z";

export const otherFiles = {
  "geo.ts": `
    export interface Point { x: number; y: number }
    export default interface Origin { at: Point }
    export enum Unit { Metre = "m", Foot = "ft" }`,
  "lib/money.ts": `
    export type Money = { cents: number };
    export interface Point { lat: number }`,
  "globals.d.ts": "interface GlobalStamp { by: string }",
};

export const rows = [
  [
    "Winds",
    `export interface Wind<D extends "north-north-east" | "east-north-east" | "east-south-east" | "south-south-east"> { from: D } export type Winds = Wind<"east-south-east">`,
    [{ from: "east-south-east" }],
    [{ from: "north-north-east" }],
  ],
  [
    "Complaints",
    `interface Form { /** @format email */ to: string; /** @minimum 1 */ n: number } export type Complaints = { errors: { [K in keyof Form]?: string }; draft: Partial<Form> }`,
    [{ errors: { to: "No address" }, draft: {} }],
    [{ errors: {}, draft: { to: "x" } }],
  ],
  [
    "Wrapped",
    `export type Wrapped = Record<PropertyKey, String | Number>`,
    [{ a: "", 1: 1 }],
    [{ a: true }],
  ],
  [
    "Looped",
    `type Step = { next?: Step & { n: 1 } } & { id: number }; export type Looped = Step`,
    [{ id: 1, next: { id: 2, n: 1 } }],
    [{ id: 1, next: { id: 2 } }],
  ],
  [
    "Extended",
    `interface Base { id: number } export interface Extended extends Base { name: string }`,
    [{ id: 1, name: "a", more: 1 }],
    [{ name: "a" }, [], null],
  ],
  [
    "Merged",
    `export interface Merged { a: string } export interface Merged { b: number }`,
    [{ a: "", b: 1 }],
    [{ a: "" }, { b: 1 }],
  ],
  [
    "Both",
    `export type Both = { a: string; c: 1 | 2 } & { b: number; c: 2 | 3 }`,
    [{ a: "", b: 1, c: 2 }],
    [{ a: "", b: 1, c: 1 }],
  ],
  [
    "Narrowed",
    `export type Narrowed = ({ k: "a"; a: 1 } | { k: "b" }) & { k: "a" }`,
    [{ k: "a", a: 1 }],
    [{ k: "b" }, {}, "a"],
  ],
  [
    "Literals",
    `export type Literals = "b" | "a" | -1 | true | null`,
    ["a", -1, true, null],
    ["c", 1, false],
  ],
  [
    "Color",
    `export enum Color { Red = "red", Green = "green" }`,
    ["red"],
    ["Red", 0],
  ],
  ["Level", `export const enum Level { Low, High = 5 }`, [0, 5], [1, "Low"]],
  ["Lone", `export enum Lone { Only = "only" }`, ["only"], ["Only"]],
  ["Mixed", `export enum Mixed { No = 0, Yes = "yes" }`, [0, "yes"], [1, "no"]],
  [
    "Hidden",
    `enum Secret { A = "a", B = "b" } export interface Hidden { s?: Secret; all: Secret[]; one: Secret.A; m?: Map<string, Secret> }`,
    [{ all: ["b"], one: "a" }],
    [
      { all: [], one: "b" },
      { s: "c", all: [], one: "a" },
    ],
  ],
  [
    "Painted",
    `export type Painted = { c: Color.Red; r: number } | { c: Color.Green; g: Exclude<Color, Color.Red> | null }`,
    [
      { c: "green", g: null },
      { c: "red", r: 1 },
    ],
    [{ c: "green", g: "red" }],
  ],
  [
    "Role",
    `const roles = ["admin", "guest"] as const; export type Role = (typeof roles)[number]`,
    ["admin"],
    ["root"],
  ],
  [
    "Settings",
    `export const settings = { port: 80, mode: "dev" as const, tags: ["a"] }; export type Settings = typeof settings`,
    [{ port: 1, mode: "dev", tags: [] }],
    [{ port: 1, mode: "x", tags: [] }],
  ],
  [
    "Tuple",
    `export type Tuple = [a: string, b?: number, ...rest: boolean[]]`,
    [["a"], ["a", 1, true]],
    [[], ["a", 1, 1], ["a", null]],
  ],
  [
    "Pair",
    `export type Pair = readonly [Color, number]`,
    [["red", 1]],
    [["red"], ["red", 1, 2]],
  ],
  [
    "Ending",
    `export type Ending = [string, ...number[], boolean]`,
    [
      ["a", true],
      ["a", 1, 2, false],
    ],
    [["a"], ["a", 1], ["a", true, true]],
  ],
  ["Empty", `export type Empty = []`, [[]], [[1], {}]],
  [
    "NonEmpty",
    `export type NonEmpty = string[] & { 0: string }`,
    [["a"]],
    [[], [1]],
  ],
  [
    "Tags",
    `export interface Tags extends Array<string> {}`,
    [["a"]],
    [[1], {}],
  ],
  [
    "Scores",
    `export interface Scores { total: number; best?: number; [key: string]: number | undefined }`,
    [{ total: 1, a: 2 }],
    [{ total: 1, a: "2" }, { a: 2 }],
  ],
  [
    "ByColor",
    `export type ByColor = Record<Color, number>`,
    [{ red: 1, green: 2 }],
    [{ red: 1 }],
  ],
  [
    "ByNumber",
    `export type ByNumber = Record<number, string>`,
    [{ 1: "a" }, ["a"]],
    [{ 1: 1 }, { a: "a" }],
  ],
  [
    "DataAttributes",
    "export type DataAttributes = { id: number; [key: `data-${string}`]: string }",
    [{ id: 1, "data-a": "b", other: 1 }],
    [{ id: 1, "data-a": 1 }],
  ],
  [
    "Clash",
    `export type Clash = { id: 1 | "a" } & Record<string, string>`,
    [{ id: "a", a: "b" }],
    [{ id: 1 }, { id: "a", b: 1 }],
  ],
  [
    "Headers",
    `export type Headers = { accept?: string } & Record<string, string>`,
    [{ a: "b" }],
    [{ accept: 1 }, { a: 1 }],
  ],
  [
    "Frozen",
    `export interface Frozen { readonly list: readonly string[]; readonly map: Readonly<Record<string, 1>> }`,
    [{ list: [""], map: { a: 1 } }],
    [{ list: [1], map: {} }],
  ],
  [
    "Presence",
    `export interface Presence { a?: string; b: string | undefined; c: string | null; d: unknown; e?: never }`,
    [{ b: "", c: null, d: null }],
    [
      { c: null, d: 1 },
      { a: null, b: "", c: "", d: 1 },
      { b: "", d: 1 },
      { b: "", c: "" },
      { b: "", c: "", d: 1, e: 1 },
    ],
  ],
  [
    "Demanded",
    `type Maybe = string | undefined; export type Demanded = Required<{ a?: Maybe }>`,
    [{ a: "" }],
    [{}],
  ],
  [
    "Anything",
    `export type Anything = { a: any; o: object; e: {} }`,
    [{ a: null, o: [], e: 0 }],
    [
      { a: 1, o: 1, e: 1 },
      { a: 1, o: {}, e: null },
    ],
  ],
  [
    "Length",
    "export type Length = { size: `${number}px` | `${number}.${number}.${number}`; code?: Uppercase<string> }",
    [{ size: "1.5px" }, { size: "1.2.3.4", code: "A1" }],
    [{ size: "px" }, { size: "1.2.3.4.5" }, { size: "1px", code: "a" }],
  ],
  [
    "Suggested",
    `export type Suggested = "a" | "b" | (string & {})`,
    ["a", "z"],
    [1],
  ],
  [
    "UserId",
    `declare const brand: unique symbol; type Brand<T, B> = T & { readonly [brand]: B }; export type UserId = Brand<string, "user">`,
    ["u"],
    [1, {}],
  ],
  [
    "Tagged",
    `export type Tag<T, B> = T & { __tag: B }; export interface Tagged { n: Tag<number, "n"> | null; ids: Record<UserId, UserId[]>; o: Brand<{ list: readonly 1[] }, "o"> }`,
    [{ n: 1, ids: { a: ["b"] }, o: { list: [1] } }],
    [{ n: "1", ids: {}, o: { list: [] } }],
  ],
  [
    "Json",
    `export type Json = string | number | boolean | null | Json[] | { [key: string]: Json }`,
    [{ a: [1, { b: null }] }],
    [undefined],
  ],
  [
    "Folder",
    `export interface Folder { files: Leaf[] } interface Leaf { parent?: Folder; next: Leaf | null }`,
    [{ files: [{ next: { next: null, parent: { files: [] } } }] }],
    [{ files: [{ next: {} }] }],
  ],
  [
    "Forest",
    `export interface Tree<T> { value: T; children: Tree<T>[] } export type Forest = Tree<{ n: number }>[]`,
    [[{ value: { n: 1 }, children: [{ value: { n: 2 }, children: [] }] }]],
    [[{ value: { n: 1 }, children: [{ value: {}, children: [] }] }]],
  ],
  [
    "Chain",
    `export type Even<T> = { odd?: Odd<T> }; export type Odd<T> = { v: T; even: Even<T> }; export type Chain = Even<Color>`,
    [{ odd: { v: "red", even: {} } }],
    [{ odd: { v: "red", even: { odd: { v: 1, even: {} } } } }],
  ],
  [
    "Outcome",
    `export type Result<T, E = string> = { ok: true; value: T } | { ok: false; error: E }; export type Outcome = { a: Result<number>; b?: Result<Color, null> }`,
    [{ a: { ok: false, error: "" }, b: { ok: true, value: "red" } }],
    [{ a: { ok: false, error: 1 } }],
  ],
  [
    "Events",
    `export interface Message<K extends string, P extends { id: number }> { type: K; payload: P } export type Events = Message<"a", { id: 1 }> | Message<"b", Extended>`,
    [{ type: "a", payload: { id: 1 } }],
    [{ type: "b", payload: { id: 1 } }],
  ],
  [
    "Linked",
    `export type Link<T> = { href: string; of?: Brand<string, T> }; export type WithId<T> = T & { id: number }; export type Linked = WithId<Link<Folder>>`,
    [{ id: 1, href: "", of: "" }],
    [{ href: "" }],
  ],
  [
    "Patch",
    `export type Patch = Partial<Omit<Extended, "id">> & Pick<Merged, "a">`,
    [{ a: "" }, { a: "", id: "any" }],
    [{ a: "", name: 1 }],
  ],
  [
    "DeepPatch",
    `type Deep<T> = T extends object ? { [K in keyof T]?: Deep<T[K]> } : T; export type DeepPatch = Deep<{ root: Folder }>`,
    [{ root: { files: [{ next: { parent: {} } }] } }],
    [{ root: { files: [{ next: { next: 1 } }] } }],
  ],
  [
    "Getters",
    "export type Getters = { [K in keyof Merged as `get${Capitalize<K>}`]: Merged[K] }",
    [{ getA: "", getB: 1 }],
    [{ a: "", b: 1 }],
  ],
  [
    "Shape",
    `interface Square { kind: "square"; side: number } export type Shape = { kind: "circle"; radius: number } | Square | { kind: "a" | "b" } | string | null`,
    [{ kind: "circle", radius: 1 }, { kind: "b" }, "", null],
    [{ kind: "circle", side: 1 }, { kind: "x" }],
  ],
  [
    "Either",
    `export type Either = { a: string; b?: never } | { b: number; a?: never }`,
    [{ a: "" }, { b: 1 }],
    [{ a: "", b: 1 }, {}],
  ],
  [
    "Row",
    `export class Row { id = 0; constructor(public name: string) {} static make() {} }`,
    [{ id: 1, name: "" }],
    [{ id: 1 }],
  ],
  [
    "Spot",
    `import type { default as Origin, Point as P, Unit } from "./geo.js"; import type { Point as Q } from "#lib/money.js"; export interface Spot { p: P; q?: Q; o?: Origin; u: Unit; s?: GlobalStamp }`,
    [{ p: { x: 1, y: 2 }, u: "m" }],
    [
      { p: { x: 1, y: 2 }, u: "m", q: { x: 1, y: 2 } },
      { p: { x: 1, y: 2 }, u: "m", s: {} },
    ],
  ],
  [
    "Cash",
    `export type { Money as Cash, Money } from "#lib/money.js"`,
    [{ cents: 1 }],
    [{}],
  ],
  [
    "ApiUser",
    `export namespace Api { export interface User { name: string } }`,
    [{ name: "" }],
    [{}],
  ],
  [
    "Main",
    `export default interface Main { "a-b": 1; 0: 2; constructor: 3 }`,
    [{ "a-b": 1, 0: 2, constructor: 3 }],
    [{ "a-b": 1, 0: 2 }],
  ],
  [
    "Stored",
    `export interface Stored { at: Date; tags: ReadonlySet<Color>; byId: Map<number, Date>; size: bigint; or?: string | Date }`,
    [{ at, tags: ["red"], byId: { 1: at }, size: 1 }],
    [
      { at: "today", tags: [], byId: {}, size: 1 },
      { at, tags: ["x"], byId: {}, size: 1 },
      { at, tags: [], byId: { a: at }, size: 1 },
      { at, tags: [], byId: {}, size: 1.5 },
    ],
  ],
  [
    "Limited",
    `
    /** @format email */ export type Email = string;
    export interface Limited {
      /** The age. @minimum 0 @maximum 150
       * @type integer */
      age?: number | null;
      /** @pattern ^a@b\\d{2}$ */ code?: string;
      /** @minItems 1 */ cc?: Email[];
      /** @maxLength 6 */ to?: Email;
      either?: Email | number;
      /** Write \`@minLength 3\` to ask for more. */ any?: string[];
    }`,
    [{ age: null, code: "a@b12", cc: ["a@b.co"], to: "a@b.co", any: ["x"] }],
    [
      { age: -1 },
      { age: 151 },
      { age: 1.5 },
      { code: "a" },
      { cc: [] },
      { cc: ["x"] },
      { to: "x" },
      { to: "abc@b.co" },
      { either: "x" },
    ],
  ],
];
