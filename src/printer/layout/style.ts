import type { Options } from "prettier";

/** The options of Prettier that the layout models. */
export type Style = {
  printWidth: number;
  tabWidth: number;
  useTabs: boolean;
  semi: boolean;
  singleQuote: boolean;
  quoteProps: "as-needed" | "consistent" | "preserve";
  trailingComma: "all" | "es5" | "none";
  bracketSpacing: boolean;
  arrowParens: "always" | "avoid";
  objectWrap: "preserve" | "collapse";
};

export const defaultStyle: Style = {
  printWidth: 80,
  tabWidth: 2,
  useTabs: false,
  semi: true,
  singleQuote: false,
  quoteProps: "as-needed",
  trailingComma: "all",
  bracketSpacing: true,
  arrowParens: "always",
  objectWrap: "preserve",
};

export function styleOf(options: Options): Style {
  return {
    printWidth: options.printWidth ?? defaultStyle.printWidth,
    tabWidth: options.tabWidth ?? defaultStyle.tabWidth,
    useTabs: options.useTabs ?? defaultStyle.useTabs,
    semi: options.semi ?? defaultStyle.semi,
    singleQuote: options.singleQuote ?? defaultStyle.singleQuote,
    quoteProps: options.quoteProps ?? defaultStyle.quoteProps,
    trailingComma: options.trailingComma ?? defaultStyle.trailingComma,
    bracketSpacing: options.bracketSpacing ?? defaultStyle.bracketSpacing,
    arrowParens: options.arrowParens ?? defaultStyle.arrowParens,
    objectWrap: options.objectWrap ?? defaultStyle.objectWrap,
  };
}

/** Whether `Style` and the line ending are all that these options change in a code tree, which has no ternaries. */
export function isModelled(options: Options): boolean {
  return (
    options.experimentalOperatorPosition !== "start" &&
    options.insertPragma !== true
  );
}

/** Whether these options, their line ending aside, leave alone any TypeScript that the defaults formatted. */
export function isDefault(options: Options): boolean {
  return (
    isModelled(options) &&
    options.experimentalTernaries !== true &&
    JSON.stringify(styleOf(options)) === JSON.stringify(defaultStyle)
  );
}

export function withLineEnding(text: string, options: Options): string {
  if (options.endOfLine === "crlf") return text.replaceAll("\n", "\r\n");
  return options.endOfLine === "cr" ? text.replaceAll("\n", "\r") : text;
}
