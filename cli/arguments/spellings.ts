const extensions = new Map([
  ["js", ".js"],
  ["ts", ".ts"],
  ["", "none"],
]);

/** An option's value as `compile` spells it, where other tools have taught people a second spelling. */
export function canonical(option: string, value: unknown): unknown {
  return option === "importExtension" && typeof value === "string"
    ? (extensions.get(value) ?? value)
    : value;
}

/** The options whose flag takes several patterns at once. */
export const patternOptions: readonly string[] = ["only", "exclude"];

/** `Pet,Order` is two patterns. The comma of `Map<string,Pet>` or `tag:Cats, dogs` is part of one. */
export function patternsOf(value: string): string[] {
  return /^[\w*.:/-]+(?:,[\w*.:/-]+)+$/.test(value)
    ? value.split(",")
    : [value];
}
