/** Configurations that between them change every option that the layout models. */
export const styles = {
  default: {},
  wide: {
    printWidth: 120,
    singleQuote: true,
    semi: false,
    trailingComma: "none",
  },
  tabs: {
    useTabs: true,
    tabWidth: 4,
    printWidth: 100,
    quoteProps: "consistent",
    trailingComma: "es5",
    endOfLine: "crlf",
  },
  narrow: {
    printWidth: 40,
    tabWidth: 3,
    bracketSpacing: false,
    arrowParens: "avoid",
    quoteProps: "preserve",
  },
  collapsed: { objectWrap: "collapse", semi: false },
};
