/** The end of the quoted string or of the `<link>` that opens at `start`, or `start` if none does. */
function endOfEnclosed(text: string, start: number, before: string): number {
  const close =
    text[start] === '"' && ",=/".includes(before)
      ? '"'
      : text[start] === "<" && before === "," && ">";
  if (!close) return start;
  let at = start + 1;
  while (at < text.length && text[at] !== close)
    at += text[at] === "\\" && close === '"' ? 2 : 1;
  return at;
}

/** The elements of a list header (RFC 9110, 5.6.1), empty ones too. A comma in quotes, in a link or in a date is data. */
export function splitHeader(text: string): string[] {
  const elements: string[] = [];
  let start = 0;
  let before = ",";
  for (let at = 0; at < text.length; at++) {
    at = endOfEnclosed(text, at, before);
    const character = text.charAt(at);
    if (
      character === "," &&
      !/^[A-Z][a-z]{2}, \d\d[ -][A-Z][a-z]{2}[ -]\d/.test(
        text.slice(at - 3, at + 10),
      )
    ) {
      elements.push(text.slice(start, at));
      start = at + 1;
    }
    if (character.trim() !== "") before = character;
  }
  return [...elements, text.slice(start)];
}
