/** The options whose flag takes several patterns at once. */
export const patternOptions: readonly string[] = ["only", "exclude"];

/** `Pet,Order` is two patterns. The comma of `Map<string,Pet>` or `tag:Cats, dogs` is part of one. */
export function patternsOf(value: string): string[] {
  return /^[\w*.:/-]+(?:,[\w*.:/-]+)+$/.test(value)
    ? value.split(",")
    : [value];
}
