// A section gives `comparisons` and `tables`. A comparison is `{ measure, unit, ours, peer, theirs }`
// with a target: `atMost` bounds the ratio of ours to theirs, and `limit` bounds ours itself.
// A script that judges itself gives `transcripts`, each `{ title, text, met }`.
import { figure } from "./statistics.mjs";

export const ratioOf = ({ ours, theirs }) => ours / theirs;

export const meetsTarget = (comparison) =>
  comparison.limit === undefined
    ? ratioOf(comparison) <= comparison.atMost
    : comparison.ours <= comparison.limit;

export function targetsTable(comparisons) {
  return {
    title: "Against the targets",
    header: ["Measure", "decodegen", "Compared with", "Ratio", "Target", "Met"],
    rows: comparisons.map((comparison) => {
      const { measure, unit, ours, peer, theirs, atMost, limit } = comparison;
      return [
        measure,
        `${figure(ours)} ${unit}`,
        peer ? `${peer}: ${figure(theirs)} ${unit}` : "",
        peer ? figure(ratioOf(comparison)) : "",
        limit === undefined ? `≤ ${atMost}` : `≤ ${limit} ${unit}`,
        meetsTarget(comparison) ? "yes" : "**no**",
      ];
    }),
  };
}

/** A table in Markdown, padded so that it also reads in a terminal. */
export function markdownOf({ title, header, rows }) {
  const widths = header.map((_, column) =>
    Math.max(3, ...[header, ...rows].map((row) => row[column].length)),
  );
  const line = (cells) =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  return `### ${title}\n\n${[header, rule, ...rows].map(line).join("\n")}\n`;
}

export function markdownOfTranscript({ title, text, met }) {
  return `### ${title}\n\n~~~text\n${text}\n~~~\n\nThe target is ${met ? "met" : "**missed**"}.\n`;
}
