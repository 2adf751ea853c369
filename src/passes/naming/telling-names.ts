/** Names that say more than those that keys give. The plainer name stays as an alias, since programs import it. */
import { ref, withoutNull } from "../../ir/build.js";
import { typeNameOf } from "../../ir/casing.js";
import { compareText, groupBy } from "../../ir/collections.js";
import { inputId, type Definition } from "../../ir/program.js";

export const aliasId = (id: string): string => `${id} alias`;

/** The definition that keeps a former name. `name` is the one that has taken its place. */
export function aliasOf(definition: Definition, name: string): Definition {
  const { id, key, role, origin, notes } = definition;
  return {
    id: aliasId(id),
    key,
    role,
    schema: ref(id),
    notes: {
      description: `Another name for ${name}.`,
      ...(notes.deprecated && { deprecated: true }),
    },
    origin,
  };
}

/** A generic type's key with its signs in words: `Reply«Pot[]»` gives `Reply Of Pot List`. */
function speltOut(key: string): string {
  return key
    .replace(/\[\]/g, " List ")
    .replace(/\?/g, " Nullable ")
    .replace(/[«<[]+/g, " Of ")
    .replace(/,/g, " And ");
}

/** The keys of generic types that differ only in their signs, and so want one name. */
function genericKeys(all: readonly Definition[]): Map<string, string> {
  const keyed = all.filter(
    ({ role, renamed }) =>
      (role === "declared" || role === "external") && renamed === undefined,
  );
  if (!keyed.some(({ key }) => /[«<[]/.test(key))) return new Map();
  return new Map(
    [...groupBy(keyed, ({ key }) => typeNameOf(key)).values()]
      .filter(
        (group) =>
          new Set(group.map(({ key }) => typeNameOf(speltOut(key)))).size > 1,
      )
      .flat()
      .filter(({ key }) => /[«<[]/.test(key))
      .map(({ id, key }) => [id, speltOut(key)]),
  );
}

/**
 * Yields each definition that has a better name than the one in `chosen`. Its request shape follows it, if by then
 * `chosen` shows that it got that name.
 */
export function* tellingNames(
  all: readonly Definition[],
  chosen: ReadonlyMap<string, string>,
): Iterable<{ definition: Definition; name: string }> {
  const generic = genericKeys(all);
  const keyOf = ({
    id,
    tellingKey,
    derived,
  }: Definition): string | undefined =>
    derived === undefined ? (tellingKey ?? generic.get(id)) : undefined;
  // An alias would not export an enum's values.
  const wanting = all.filter(
    (each) =>
      keyOf(each) !== undefined && withoutNull(each.schema).kind !== "enum",
  );
  if (wanting.length === 0) return;
  const byId = new Map(all.map((each) => [each.id, each]));
  for (const definition of wanting.toSorted((a, b) =>
    compareText(a.id, b.id),
  )) {
    const name = typeNameOf(keyOf(definition) ?? "");
    yield { definition, name };
    const input = byId.get(inputId(definition.id));
    if (input !== undefined && chosen.get(definition.id) === name)
      yield { definition: input, name: `${name}Input` };
  }
}
