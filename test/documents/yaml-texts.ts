import fc from "fast-check";
import { stringify } from "yaml";

const TEXT =
  "a·key·two words·é·😀·\u00a0·\u2028·__proto__·yes·2001-01-01·http://x/y#z";
const LITERALS =
  "1·-0·007·1.·.5·1e3·0x1F·0o7·1_0·+1·.inf·true·True·tRUE·null·~";
const SPACING = " · ·  ·\t·\n·\n·\n\n·\n ·\n  ·\n    · \n·#· #· # c\n·\n# c\n";
const PUNCTUATION = `:·: ·:\n·-·- ·? ·,·, ·[·]·{·}·'·''·"·\\·\\n·\\x41·\\\n`;
const INDICATORS =
  "|·|\n·>\n·|-\n·>+\n·|2\n·>1-\n·&a ·&a\n·*a·<<·<<: ·!·!!str ·%·@·---·...";

const fragment = fc.constantFrom(
  ...[TEXT, LITERALS, SPACING, PUNCTUATION, INDICATORS].flatMap((list) =>
    list.split("·"),
  ),
);
const words = fc
  .array(fragment, { maxLength: 7 })
  .map((parts) => parts.join(""));

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    fc.array(tie("node"), { maxLength: 3 }),
    fc.dictionary(
      fc.oneof(fc.constantFrom("a", "b", "c"), words),
      tie("node"),
      { maxKeys: 3, noNullPrototype: true },
    ),
  ),
  node: fc.oneof(
    { maxDepth: 3 },
    words,
    words,
    fc.constantFrom(null, true, 0, -1.5, 1e21, "text"),
    tie("tree"),
    tie("tree"),
  ),
}));

const style = fc.record({
  indent: fc.integer({ min: 1, max: 4 }),
  indentSeq: fc.boolean(),
  lineWidth: fc.constantFrom(0, 10, 80),
  minContentWidth: fc.constant(0),
  doubleQuotedMinMultiLineLength: fc.constantFrom(0, 40),
  collectionStyle: fc.constantFrom("any", "any", "flow"),
  defaultKeyType: fc.constantFrom(
    "PLAIN",
    "PLAIN",
    "QUOTE_SINGLE",
    "QUOTE_DOUBLE",
  ),
  defaultStringType: fc.constantFrom(
    "PLAIN",
    "QUOTE_SINGLE",
    "QUOTE_DOUBLE",
    "BLOCK_LITERAL",
    "BLOCK_FOLDED",
  ),
  directives: fc.boolean(),
});

/** YAML as a tool writes it, in every style. A value that stands twice gets an anchor. */
export const dumpedYaml = fc
  .tuple(tree, fc.boolean(), style)
  .map(([value, twice, options]) =>
    stringify(twice ? { a: value, b: [value] } : value, options),
  );

const line = fc.tuple(
  fc.constantFrom("", "", "", " ", "  ", "  ", "    "),
  fc.constantFrom(
    "",
    "a: ",
    "b: ",
    "c:",
    "- ",
    "- ",
    "-",
    "- a: ",
    "- - ",
    "? a",
    ": ",
    "<<: ",
    "'q': ",
    "# ",
  ),
  fc.oneof(
    fc.constantFrom(
      "",
      "",
      "x",
      "x y",
      "|",
      ">",
      "|+",
      ">2",
      "&a",
      "&a {k: v}",
      "*a",
      "[*a]",
      "[",
      "]",
      "x,",
      "'x",
      "y'",
    ),
    fragment,
  ),
);

/** Lines as a person types them, often wrongly. */
export const typedYaml = fc
  .array(line, { minLength: 1, maxLength: 6 })
  .map((lines) => lines.map((parts) => parts.join("")).join("\n"));

/** Either kind, with a few slips. */
export const editedYaml = fc
  .tuple(
    fc.oneof(dumpedYaml, typedYaml),
    fc.array(
      fc.tuple(fc.nat(), fc.nat(2), fc.oneof(fragment, fc.constant(""))),
      { minLength: 1, maxLength: 2 },
    ),
  )
  .map(([original, edits]) =>
    edits.reduce((text, [place, removed, inserted]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + inserted + text.slice(at + removed);
    }, original),
  );
