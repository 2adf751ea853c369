import type { Origin } from "../diagnostics/diagnostic.js";
import {
  allKinds,
  anyOf,
  conjunctsOf,
  everyOf,
  intersection,
  nullable,
  ref,
  withoutNull,
} from "../ir/build.js";
import {
  createContext,
  type Context,
  type Services,
} from "../algebra/context.js";
import { inPlaceOrder } from "./cycles.js";
import { applyDiscriminator } from "../algebra/discriminators.js";
import { discriminateEnclosed } from "../algebra/enclosed-unions.js";
import { baseId } from "../algebra/hierarchy.js";
import { intersect, narrow } from "../algebra/intersect.js";
import { bareKindOf, kindsOf } from "../algebra/kinds.js";
import type { Definitions, Program } from "../ir/program.js";
import { resolve } from "../ir/resolve.js";
import { never, unknown, type Schema, type UnionSchema } from "../ir/schema.js";
import { onlyTagTellsApart } from "../algebra/tags.js";
import {
  dropForbidden,
  simplifyKeys,
  simplifyTuple,
} from "../algebra/simplify-containers.js";
import { enumOf, simplifyUnion } from "../algebra/unions.js";
import { isLeaf, mapChildren, mapProgram, someSchema } from "../ir/walk.js";

/** Merging copies the definitions that it opens. Below this many nested copies, an intersection is left to run time. */
const maxNestedCopies = 4;

/** Merges intersections, simplifies unions and applies declared discriminators. */
export function mergeProgram(program: Program, services: Services): Program {
  const merger = new Merger(program.definitions, services);
  // In this order each definition finds those that it is composed of merged, however long the chain.
  for (const id of inPlaceOrder(program.definitions)) merger.top(id);
  return mapProgram(program, (schema, owner) =>
    merger.merge("schema" in owner ? merger.top(owner.id) : schema, owner),
  );
}

type Owner = { id: string; origin?: Origin | undefined };

/**
 * Merges in two steps. The top level of a schema needs only the top levels of what it is composed of, which never
 * cycle. Its parts follow afterwards, where a merge that would go on for ever can be seen and left undone.
 */
export class Merger {
  readonly #context: Context;
  readonly #tops = new Map<string, Schema>();
  readonly #isTop = new WeakSet<Schema>();
  /** What has been merged for the current owner, so that a part that it repeats is merged once. */
  #done = new Map<Schema | string, Schema>();
  #owner: Owner | undefined;

  constructor(definitions: Definitions, services: Services) {
    this.#context = createContext(definitions, {
      ...services,
      report: (problem) =>
        services.report({ ...problem, owner: this.#owner?.id }),
    });
  }

  /** The schema of a definition, with its top level merged. */
  top(id: string): Schema {
    let top = this.#tops.get(id);
    if (top === undefined) {
      const definition = this.#context.definitions.get(id);
      const outer = this.#owner;
      this.#owner = definition;
      top = this.#mergeTop(definition?.schema ?? unknown);
      this.#owner = outer;
      this.#tops.set(id, top);
    }
    return top;
  }

  merge(schema: Schema, owner: Owner): Schema {
    this.#owner = owner;
    this.#done = new Map();
    return this.#mergeAll(schema, 0);
  }

  readonly #merged = (schema: Schema): Schema => {
    let current = schema;
    while (current.kind === "ref") current = this.top(current.id);
    return current;
  };

  #mergeAll(schema: Schema, copies: number): Schema {
    if (isLeaf(schema) && schema.kind !== "ref") return this.#mergeTop(schema);
    if (schema.kind === "ref") return this.#mergeParts(schema, copies);
    const ids =
      schema.kind === "intersection"
        ? schema.members.map((member) =>
            member.kind === "ref" ? member.id : undefined,
          )
        : [undefined];
    const key = ids.includes(undefined) ? schema : ids.join("\n");
    const merged = this.#done.get(key) ?? this.#mergeAnew(schema, copies);
    this.#done.set(key, merged);
    return merged;
  }

  #mergeAnew(schema: Schema, copies: number): Schema {
    const opened = this.#isTop.has(schema) ? [] : this.#openedBy(schema);
    let top = this.#mergeTop(schema);
    const copying =
      opened.length > 0 &&
      someSchema(top, ({ kind }) => kind === "record" || kind === "list");
    if (
      copying &&
      (copies >= maxNestedCopies || opened.includes(this.#owner?.id ?? ""))
    )
      top = this.#leaveUnmerged(schema);
    return this.#mergeParts(top, copying ? copies + 1 : copies);
  }

  #mergeParts(top: Schema, copies: number): Schema {
    // What the parent's own rules were split into has no name to show.
    if (top.kind === "ref")
      return this.#context.definitions.get(top.id)?.role === "internal" &&
        copies === 0
        ? this.#mergeParts(this.top(top.id), 1)
        : top;
    const shaped =
      top.kind === "record" ? simplifyKeys(top, this.#context) : top;
    const whole = mapChildren(shaped, (child, use) =>
      use === "member"
        ? this.#mergeParts(child, copies)
        : this.#mergeAll(child, copies),
    );
    if (whole.kind === "list") return simplifyTuple(whole);
    return whole.kind === "record" ? dropForbidden(whole) : whole;
  }

  /** The definitions that merging the top level of a schema may copy from. */
  #openedBy(schema: Schema, inside: boolean = false): string[] {
    if (schema.kind === "ref") return inside ? [schema.id] : [];
    if (schema.kind === "nullable")
      return this.#openedBy(schema.schema, inside);
    if (schema.kind !== "union" && schema.kind !== "intersection") return [];
    const discriminated =
      schema.kind === "union" && inside
        ? (schema.discriminator?.mapping.map(({ id }) => id) ?? [])
        : [];
    return [
      ...discriminated,
      ...schema.members.flatMap((member) =>
        this.#openedBy(member, inside || schema.kind === "intersection"),
      ),
    ];
  }

  #leaveUnmerged(schema: Schema): Schema {
    if (schema.kind === "nullable")
      return nullable(this.#leaveUnmerged(schema.schema));
    if (schema.kind === "union")
      return this.#mergeUnion(
        schema,
        schema.members.map((member) => this.#leaveUnmerged(member)),
      );
    if (schema.kind !== "intersection") return this.#mergeTop(schema);
    const kinds = kindsOf(schema, this.#context);
    const at = {
      context: this.#context,
      merged: this.#merged,
      origin: undefined,
    };
    return intersection(
      conjunctsOf(schema).map((member) =>
        member.kind === "when"
          ? narrow(member, kinds, at)
          : this.#leaveUnmerged(member),
      ),
    );
  }

  #mergeTop(schema: Schema): Schema {
    switch (schema.kind) {
      case "enum":
        return schema.open === true ? schema : enumOf(schema.values);
      case "nullable": {
        const inner = this.#mergeTop(schema.schema);
        return this.#merged(inner).kind === "nullable"
          ? inner
          : nullable(inner);
      }
      case "when":
        return bareKindOf(schema.schema) === schema.on &&
          !(schema.schema.kind === "record" && schema.schema.rest !== undefined)
          ? unknown
          : schema;
      case "not":
        return this.#negate(schema.schema) ?? schema;
      case "conditional":
        return schema.ifTrue.kind === "unknown" &&
          schema.ifFalse.kind === "unknown"
          ? unknown
          : schema;
      case "union":
      case "intersection": {
        if (this.#isTop.has(schema)) return schema;
        const given =
          schema.kind === "union"
            ? schema.members
            : this.#withEnclosedUnion(schema.members);
        const members = given.map((member) => this.#mergeTop(member));
        const top =
          schema.kind === "union"
            ? this.#mergeUnion(schema, members)
            : this.#mergeIntersection(
                members,
                schema.origin ?? this.#owner?.origin,
              );
        if (top.kind === "union" || top.kind === "intersection")
          this.#isTop.add(top);
        return top;
      }
      default:
        return schema;
    }
  }

  #withEnclosedUnion(parts: readonly Schema[]): readonly Schema[] {
    const bare = parts.find(
      (part) => part.kind === "union" && part.members.length === 0,
    );
    if (bare?.kind !== "union" || bare.discriminator === undefined)
      return parts;
    const others = parts.filter((part) => part !== bare);
    return (
      discriminateEnclosed(
        others,
        bare.discriminator,
        this.#context.definitions,
      ) ?? parts
    );
  }

  /** A part of an `allOf`, or its own rules alone if it is a parent. */
  readonly #asBase = (part: Schema): Schema =>
    part.kind === "ref" &&
    this.#context.definitions.has(baseId(part.id)) &&
    withoutNull(this.#merged(part)).kind === "tagged"
      ? ref(baseId(part.id))
      : part;

  #mergeIntersection(
    members: readonly Schema[],
    origin: Origin | undefined,
  ): Schema {
    const top = intersect(members, {
      context: this.#context,
      merged: this.#merged,
      origin,
    });
    // An inline schema that extends a parent with a tag of its own is a child too, and none of the named ones.
    if (
      top.kind === "never" &&
      members.some((member) => this.#asBase(member) !== member)
    )
      return this.#mergeIntersection(members.map(this.#asBase), origin);
    if (
      top.kind === "never" &&
      members.every((member) => this.#merged(member).kind !== "never")
    ) {
      this.#context.report({
        severity: "warning",
        code: "unsatisfiable",
        message:
          "The keywords of this schema contradict each other, so no value fits",
        remedy: `Check that its "type", its "enum" and the members of its "allOf" agree.`,
        origin,
      });
    }
    return top;
  }

  #mergeUnion(schema: UnionSchema, members: readonly Schema[]): Schema {
    const context = this.#context;
    const discriminator =
      schema.discriminator?.inherited === true &&
      !onlyTagTellsApart(members.map(this.#merged), context)
        ? undefined
        : schema.discriminator;
    const tagged =
      discriminator &&
      applyDiscriminator(
        members,
        schema.members,
        discriminator,
        this.#merged,
        context,
      );
    if (tagged !== undefined) return tagged;
    if (discriminator !== undefined) {
      // The discriminator was meant to tell the members apart, so they may well overlap without it.
      const mapped = discriminator.mapping.map(({ id }) => ref(id));
      return discriminator.implied === true ||
        members.length + mapped.length === 0
        ? unknown
        : simplifyUnion([...members, ...mapped], false, context);
    }
    // `nullable: true` admits null wherever it stands, also on two members of a `oneOf`.
    const saysNullable = schema.members.some(
      (member) => resolve(member, context.definitions).kind === "nullable",
    );
    if (!schema.exclusive || !saysNullable)
      return simplifyUnion(members, schema.exclusive, context);
    return nullable(simplifyUnion(members.map(withoutNull), true, context));
  }

  /** `not` of whole kinds is the other kinds, which a type can say. */
  #negate(schema: Schema): Schema | undefined {
    if (schema.kind === "unknown" || schema.kind === "never")
      return schema.kind === "never" ? unknown : never;
    const excluded = (
      schema.kind === "union" && !schema.exclusive ? schema.members : [schema]
    ).map(bareKindOf);
    if (excluded.length === 0 || excluded.includes(undefined)) return undefined;
    return this.#mergeTop(
      anyOf(allKinds.filter((kind) => !excluded.includes(kind)).map(everyOf)),
    );
  }
}
