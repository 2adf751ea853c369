// Follows a page of the manual as a reader would, in an empty folder. Its blocks are taken in order:
//
//   ```sh                    each line is run, and must succeed
//   ```console               each `$ ` line is run, and must print the lines below it; `…` stands for any text
//   <!-- exits: 1 -->        before either: the status of the block's last command
//   <!-- save: path -->      before any block: it is written to that file
//   <!-- edit: path -->      before a diff: its `-` lines are replaced with its `+` lines in that file
//   <!-- shows: path -->     before any block: that file holds it
//
// Any other block is an error, so a page cannot show what nothing checks.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { run } from "./command.mjs";
import { tempFolder, writeFiles } from "./folders.mjs";
import { root } from "./places.mjs";

const blockPattern = /^(?:<!-- (\w+): (\S+) -->\s*)?```(\w*)\n([^]*?)^```$/gm;

const read = (...path) => readFileSync(join(...path), "utf8");

/** Stands in for `npm install`, since tests have no network: links the checkout's packages and their commands. */
function install(names, folder) {
  const modules = join(folder, "node_modules");
  mkdirSync(join(modules, ".bin"), { recursive: true });
  for (const name of names) {
    const from = name === "decodegen" ? root : join(root, "node_modules", name);
    const { bin = {} } = JSON.parse(read(from, "package.json"));
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(from, join(modules, name));
    for (const [command, path] of Object.entries(bin))
      symlinkSync(join(from, path), join(modules, ".bin", command));
  }
}

async function runLine(line, status, { folder, env }) {
  if (line.startsWith("npm install ")) {
    const words = line.split(" ").slice(2);
    install(
      words.filter((word) => !word.startsWith("-")),
      folder,
    );
    return "";
  }
  const result = await run("sh", ["-c", `exec 2>&1\n${line}`], {
    cwd: folder,
    env: { npm_config_offline: "true", FORCE_COLOR: undefined, ...env },
  });
  assert.equal(result.status, status, `${line}\n${result.stdout}`);
  return result.stdout;
}

function assertPrinted(printed, shown) {
  const pattern = shown
    .replaceAll(/[$()*+.?[\\\]^{|}]/g, "\\$&")
    .replaceAll("…", "[^]*");
  if (!new RegExp(`^${pattern}$`).test(printed)) assert.equal(printed, shown);
}

async function runCommands({ language, text, argument = "0" }, place) {
  const commands =
    language === "sh"
      ? text.match(/^.+$/gm).map((line) => ({ line }))
      : text
          .split(/^\$ /m)
          .slice(1)
          .map((part) => /^(?<line>.*)\n(?<shown>[^]*)/.exec(part).groups);
  assert.notEqual(commands.length, 0, `No command in:\n${text}`);
  for (const [index, { line, shown }] of commands.entries()) {
    const status = index === commands.length - 1 ? Number(argument) : 0;
    const printed = await runLine(line, status, place);
    if (shown !== undefined) assertPrinted(printed, shown);
  }
}

function assertHolds(folder, path, text) {
  assert.ok(read(folder, path).includes(text), `${path} lacks:\n${text}`);
}

/** What a block does, by the comment before it, or else by its language. */
const steps = {
  sh: runCommands,
  console: runCommands,
  exits: runCommands,
  save: ({ argument, text }, { folder }) =>
    writeFiles(folder, { [argument]: text }),
  shows: ({ argument, text }, { folder }) =>
    assertHolds(folder, argument, text),
  edit({ argument, text }, { folder }) {
    const without = (sign) =>
      text.replaceAll(/^(.)(.*\n)/gm, (_, mark, line) =>
        mark === sign ? "" : line,
      );
    assertHolds(folder, argument, without("+"));
    writeFiles(folder, {
      [argument]: read(folder, argument).replace(without("+"), () =>
        without("-"),
      ),
    });
  },
};

/** Follows a page, and gives the folder that it leaves. Rejects at the first step that does not go as the page says. */
export async function followPage(path, { env } = {}) {
  const folder = tempFolder();
  for (const match of read(root, path).matchAll(blockPattern)) {
    const [whole, directive, argument, language, text] = match;
    const step = steps[directive ?? language];
    assert.ok(step, `Nothing checks this block of ${path}:\n${whole}`);
    await step({ argument, language, text }, { folder, env });
  }
  return folder;
}
