import type { MemberNotes, Notes } from "../ir/schema.js";

/** The text of the JSDoc comment for something with these notes. */
export function docOf({
  description,
  members,
  deprecated,
}: Notes): string | undefined {
  const paragraphs = [
    description?.trim(),
    members?.map(listItem).join("\n"),
    deprecated && "@deprecated",
  ];
  return paragraphs.filter(Boolean).join("\n\n") || undefined;
}

function listItem({ value, name, description }: MemberNotes): string {
  const called = name === undefined || name === value ? "" : ` (${name})`;
  const described =
    description === undefined ? "" : `: ${description.replace(/\n/g, "\n  ")}`;
  return `- \`${JSON.stringify(value)}\`${called}${described}`;
}
