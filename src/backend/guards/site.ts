/** Where in `guards.ts` a check is written: it declares the functions and constants that the check needs. */
import type { Definitions } from "../../ir/program.js";
import { pascalCase } from "../../ir/casing.js";
import {
  identifier,
  namedType,
  runtimeCall,
  runtimeType,
  type Declaration,
  type Expression,
  type Statement,
} from "../../printer/code.js";
import type { Plan } from "./plan.js";
import { namesIn, pruneBlock } from "./prune.js";
import { call, input, no, returns, when } from "./syntax.js";

/** What the whole module shares. */
export type Sheet = {
  definitions: Definitions;
  plan: Plan;
  guardNames: ReadonlyMap<string, string>;
  takenNames: Set<string>;
  declarations: Declaration[];
};

export type Site = {
  sheet: Sheet;
  /** What a function that is declared here would be called. */
  name: string;
  /** Whether a no must be as sure as a yes. */
  exact: boolean;
  /** Whether the definition's guard takes the walk. */
  watched: boolean;
};

/** Writes the body of a function of `input`. */
export type Body = (site: Site) => Statement[];

/** Names are cut here, or deep nesting would make their total length quadratic. */
const maxNameLength = 60;

const walk = identifier("walk");

/** The site of a part of the value, such as a field. */
export function within(site: Site, part: string): Site {
  const name = `${site.name}_${pascalCase(part)}`;
  return name.length > maxNameLength ? site : { ...site, name };
}

export function exactly(site: Site): Site {
  return { ...site, exact: true };
}

function claimName({ sheet: { takenNames } }: Site, wanted: string): string {
  let name = wanted;
  for (let count = 2; takenNames.has(name); count++)
    name = `${wanted}_${count}`;
  takenNames.add(name);
  return name;
}

function callWith(
  name: string,
  subject: Expression,
  takesWalk: boolean,
): Expression {
  return call(identifier(name), subject, ...(takesWalk ? [walk] : []));
}

/** Gives whether the function takes the walk. */
function declareFunction(exported: boolean, write: Body, site: Site): boolean {
  const body = pruneBlock(write(site));
  const names = namesIn(body);
  site.sheet.declarations.push({
    kind: "function",
    name: site.name,
    exported,
    parameters: [
      {
        name: names.has("input") ? "input" : "_input",
        type: namedType("unknown"),
      },
      ...(names.has("walk")
        ? [{ name: "walk", type: runtimeType("Walk") }]
        : []),
    ],
    returns: namedType("boolean"),
    body,
  });
  return names.has("walk");
}

/** Declares the guard of a definition, after all that it needs. */
export function declareGuard(id: string, write: Body, sheet: Sheet): void {
  const name = sheet.guardNames.get(id) ?? "";
  const watched = sheet.plan.watched.has(id);
  const exact = sheet.plan.exact.has(id);
  const watch = watched
    ? when(runtimeCall("isOverworked", input, walk), returns(no))
    : [];
  declareFunction(true, (site) => [...watch, ...write(site)], {
    sheet,
    name,
    exact,
    watched,
  });
}

export function callGuard(
  id: string,
  subject: Expression,
  site: Site,
): Expression {
  const { guardNames, plan } = site.sheet;
  return callWith(guardNames.get(id) ?? "", subject, plan.watched.has(id));
}

/** Declares a function for a check that takes statements, and calls it. */
export function callHelper(
  write: Body,
  subject: Expression,
  site: Site,
): Expression {
  const name = claimName(site, site.name);
  return callWith(
    name,
    subject,
    declareFunction(false, write, { ...site, name }),
  );
}

/** A constant of the module, so that the value is made once. */
export function hoist(value: Expression, role: string, site: Site): Expression {
  const name = claimName(site, `${site.name}_${role}`);
  site.sheet.declarations.push({
    kind: "constant",
    name,
    exported: false,
    value: value.kind === "call" ? { ...value, pure: true } : value,
  });
  return identifier(name);
}

/** Leaves a check to one of the runtime's decoders. */
export function obeys(
  rule: Expression,
  subject: Expression,
  site: Site,
): Expression {
  const decoder = rule.kind === "call" ? hoist(rule, "rule", site) : rule;
  return runtimeCall(
    "obeys",
    decoder,
    subject,
    ...(site.watched ? [walk] : []),
  );
}
