/** The guard of a list or a tuple. */
import type { ListSchema } from "../../ir/schema.js";
import { identifier, literal, type Statement } from "../../printer/code.js";
import { checkOf, mayPassMissing } from "./checks.js";
import { rulesCheck } from "./rules.js";
import { within, type Site } from "./site.js";
import {
  and,
  binary,
  builtIn,
  declare,
  demand,
  forEachItem,
  index,
  input,
  is,
  isMissing,
  member,
  not,
  or,
  returns,
  value,
} from "./syntax.js";

export function listBody(
  { prefix, required, item, rules }: ListSchema,
  site: Site,
): Statement[] {
  const leading = prefix.flatMap((schema, position) => {
    const name = `item${position}`;
    const subject = identifier(name);
    const fits = checkOf(schema, subject, within(site, `${position}`));
    const test =
      position >= required
        ? or(isMissing(subject), fits)
        : mayPassMissing(schema, site)
          ? and(not(isMissing(subject)), fits)
          : fits;
    if (test.kind === "literal") return demand(test);
    return [declare(name, index(input, literal(position))), ...demand(test)];
  });
  const start = literal(prefix.length);
  const fits = checkOf(item, value, within(site, "item"));
  return [
    ...demand(builtIn("Array", "isArray", input)),
    ...leading,
    ...(is(false, fits)
      ? demand(binary(member(input, "length"), "<=", start))
      : forEachItem(start, demand(fits))),
    returns(rulesCheck(rules, site)),
  ];
}
