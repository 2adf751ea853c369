/** The script's own arguments, and those after `--`, which it passes on to decodegen. */
export function splitAtDashes() {
  const args = process.argv.slice(2);
  const at = args.indexOf("--");
  return at < 0 ? [args, []] : [args.slice(0, at), args.slice(at + 1)];
}
