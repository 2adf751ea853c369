import { join } from "node:path";
import dotenv from "dotenv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  EnvFileError,
  parseEnv,
  readEnv,
  withEnv,
} from "../../src/env/index.js";
import { run, tempFolder } from "../support/index.mjs";

const text = `# A comment
export A=plain # and another
B = "two
lines, not = one"
C='it # stays'
D="a\\nb"
E=
F: café
`;
const variables = {
  A: "plain",
  B: "two\nlines, not = one",
  C: "it # stays",
  D: "a\nb",
  E: "",
  F: "café",
};

function read(files, options = {}, process = {}) {
  const folder = tempFolder(files);
  const paths = Object.keys(files).map((name) => join(folder, name));
  return withEnv(process, () => readEnv({ files: paths, ...options }), {
    isolated: true,
  });
}

describe("parseEnv", () => {
  test("reads comments, export, quotes and values on several lines", () => {
    expect(parseEnv(`\uFEFF${text}`)).toEqual(variables);
  });

  test("numbers each line that is no assignment, and does not quote it", () => {
    const broken = 'A="one\ntwo"\nhunter2\n\nB=1\nC D=hunter2\nE\n=2';
    expect(() => parseEnv(broken)).toThrow(EnvFileError);
    expect(() => parseEnv(broken)).toThrow(
      /^line 3: .*\nline 6: .*\nline 7: .*\nline 8: .*$/,
    );
    expect(() => parseEnv(broken)).not.toThrow("hunter2");
  });

  test("agrees with dotenv on every file that it accepts", () => {
    const piece = fc.constantFrom(
      "a",
      " ",
      "#",
      "=",
      '"',
      "'",
      "`",
      "\\",
      "\\n",
      "$",
      "\nK=v",
    );
    const value = fc
      .array(piece, { maxLength: 6 })
      .map((pieces) => pieces.join(""));
    const line = fc
      .tuple(fc.constantFrom("A=", "export B=", " C = ", "# "), value)
      .map((parts) => parts.join(""));
    fc.assert(
      fc.property(fc.array(line, { maxLength: 4 }), (lines) => {
        expect(parseEnv(lines.join("\n"))).toEqual(
          dotenv.parse(lines.join("\n")),
        );
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe("readEnv", () => {
  test.each([
    ["a byte-order mark", `\uFEFF${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["UTF-16 LE", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16 BE", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
    [
      "a comment in Windows-1252",
      Buffer.concat([Buffer.from("# né\n", "latin1"), Buffer.from(text)]),
    ],
  ])("gives the same with %s", (_, content) => {
    expect(read({ ".env": content })).toEqual(variables);
  });

  test("does not guess at a value in a legacy code page", () => {
    expect(() => read({ ".env": Buffer.from(text, "latin1") })).toThrow(
      /\.env:8: The value of F is not valid UTF-8/,
    );
  });

  test("the process wins unless override is set, and a later file wins over an earlier one", () => {
    const files = { first: "A=1\nB=1\nC=1", second: "B=2\nC=2" };
    expect(read(files, {}, { C: "3", D: "3" })).toEqual({
      A: "1",
      B: "2",
      C: "3",
      D: "3",
    });
    expect(read(files, { override: true }, { C: "3", D: "3" })).toEqual({
      A: "1",
      B: "2",
      C: "2",
      D: "3",
    });
  });

  test("reports every missing or broken file", () => {
    const folder = tempFolder({ broken: "A=1\noops" });
    const files = [join(folder, "gone"), join(folder, "broken")];
    expect(() => readEnv({ files })).toThrow(
      /gone: The file does not exist.*\n.*broken:2: /,
    );
  });

  test.each([
    [{ ".env": "FROM_FILE=1" }, "1 undefined\n"],
    [{}, "undefined undefined\n"],
    [{ ".env/bin/python": "" }, "undefined undefined\n"],
  ])(
    "reads the default file of %j if it is there, and changes nothing",
    async (files, expected) => {
      const script =
        'import { readEnv } from "decodegen/env"; console.log(readEnv().FROM_FILE, process.env.FROM_FILE)';
      const { stdout } = await run(
        process.execPath,
        ["--input-type=module", "-e", script],
        {
          cwd: tempFolder(files),
          env: { NO_COLOR: "1", FORCE_COLOR: undefined },
        },
      );
      expect(stdout).toBe(expected);
    },
  );
});

describe("withEnv", () => {
  const now = () => ({ ...process.env });
  const tick = () => new Promise((resolve) => setImmediate(resolve));

  test("sets and unsets variables, and undoes what the function changed too", () => {
    const before = now();
    const seen = withEnv({ ADDED: "1", PATH: undefined }, () => {
      process.env.INNER = "2";
      return [process.env.ADDED, "PATH" in process.env];
    });
    expect([seen, now()]).toEqual([["1", false], before]);
  });

  test("isolated hides all others", () => {
    expect(withEnv({ ONLY: "1" }, now, { isolated: true })).toEqual({
      ONLY: "1",
    });
  });

  test("restores after a throw and after a rejection", async () => {
    const before = now();
    const fail = () => {
      throw new Error(`saw ${process.env.A}`);
    };
    expect(() => withEnv({ A: "1" }, fail)).toThrow("saw 1");
    await expect(
      withEnv({ A: "2" }, () => tick().then(fail), { isolated: true }),
    ).rejects.toThrow("saw 2");
    expect(now()).toEqual(before);
  });

  test("calls that overlap leave nothing behind", async () => {
    const before = now();
    const first = withEnv({ A: "1" }, tick);
    const second = withEnv({ B: "2" }, () =>
      first.then(() => [process.env.A, process.env.B]),
    );
    expect([await second, now()]).toEqual([[undefined, "2"], before]);
  });
});

test("readEnv takes one file without a list", () => {
  const file = join(tempFolder({ "a.env": "FROM_FILE=1" }), "a.env");
  expect(readEnv({ files: file }).FROM_FILE).toBe("1");
});
