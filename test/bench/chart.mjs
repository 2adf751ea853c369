import { meetsTarget, ratioOf } from "./report.mjs";
import { figure } from "./statistics.mjs";

const [width, left, plotWidth, top, rowHeight] = [900, 400, 430, 56, 24];

/** An SVG with one bar for each comparison with a peer: decodegen's cost as a share of the peer's. */
export function chartOf(comparisons) {
  const longest = Math.max(1, ...comparisons.map(ratioOf));
  const x = (ratio) => Math.round(left + (ratio / longest) * plotWidth);
  const bottom = top + comparisons.length * rowHeight;

  const bars = comparisons.flatMap((comparison, index) => {
    const { measure, peer, atMost, limit, theirs } = comparison;
    const y = top + index * rowHeight;
    const ratio = ratioOf(comparison);
    const target = x(atMost ?? limit / theirs);
    const colour = meetsTarget(comparison) ? "#2b7bba" : "#d9822b";
    return [
      `<text x="${left - 8}" y="${y + 13}" text-anchor="end">${measure} <tspan fill="#666">/ ${peer}</tspan></text>`,
      `<rect x="${left}" y="${y}" width="${x(ratio) - left}" height="17" fill="${colour}"/>`,
      `<path d="M${target} ${y - 2}v21" stroke="#222" stroke-width="2"/>`,
      `<text x="${width - 12}" y="${y + 13}" text-anchor="end">${figure(ratio)}</text>`,
    ];
  });

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${bottom + 28}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="12" y="22" font-size="15" font-weight="bold">decodegen's cost as a share of the peer's</text>`,
    `<text x="12" y="40" fill="#666">Shorter is better. A black mark is the target, and an orange bar misses it.</text>`,
    `<path d="M${x(1)} ${top - 6}V${bottom}" stroke="#999" stroke-dasharray="4"/>`,
    `<text x="${x(1)}" y="${bottom + 16}" text-anchor="middle" fill="#666">the peer</text>`,
    ...bars,
    "</svg>\n",
  ].join("\n");
}
