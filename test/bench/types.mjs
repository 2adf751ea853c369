// Measures the TypeScript frontend. With --publish, rewrites its table in docs/benchmarks.md.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { cpus } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { format } from "prettier";
import { commandPath, root } from "../support/index.mjs";
import {
  startLanguageServer,
  startTsserver,
} from "../support/language-client.mjs";
import {
  typescriptFolder,
  typesProject,
  versions,
} from "../support/typescript.mjs";
import { inRounds, succeed } from "./processes.mjs";
import { markdownOf, meetsTarget, targetsTable } from "./report.mjs";
import { median } from "./statistics.mjs";

const require = createRequire(import.meta.url);
const peer = "ts-json-schema-generator";
const peerFolder = dirname(require.resolve(`${peer}/package.json`));

// What `tsc --init` would check: the default library, with the DOM, and no library's declarations.
const options = { lib: undefined, skipLibCheck: true };

/** Four types: an enum of strings, a tagged union, and two records. `parent` is a type that they refer to. */
const typesOf = (n, parent) => `
export type Status${n} = "open" | "closed" | "held${n}";
export type Event${n} =
  | { kind: "made"; by: string; count: number }
  | { kind: "moved"; to: Status${n} };
export interface Detail${n} { label: string; weights: number[]; note?: string | null }
export interface Item${n} {
  id: number;
  name: string;
  status: Status${n};
  detail?: Detail${n};
  events: Event${n}[];
  extra: Record<string, boolean>;
  parent: ${parent} | null;
}
`;

const parentOf = (n) => Math.floor(n / 4);

async function generating(version) {
  const types = Array.from({ length: 250 }, (_, n) =>
    typesOf(n, `Item${parentOf(n)}`),
  );
  const cwd = typesProject({ "model.ts": types.join("") }, version, options);
  const config = JSON.parse(readFileSync(join(cwd, "tsconfig.json"), "utf8"));
  writeFileSync(
    join(cwd, "tsconfig.json"),
    JSON.stringify({ ...config, files: ["model.ts"] }),
  );
  const commands = {
    ours: [commandPath, "model.ts", "-o", "out"],
    tsc: [join(typescriptFolder(version), "bin/tsc"), "--noEmit"],
    peer: [
      join(peerFolder, `bin/${peer}.js`),
      "-p",
      "model.ts",
      "-f",
      "tsconfig.json",
      "--no-type-check",
      "-o",
      "out.json",
    ],
  };
  const times = await inRounds(
    7,
    Object.keys(commands),
    async (name) => (await succeed(commands[name], { cwd })).seconds,
  );
  const ours = {
    measure: `Compile 1,000 types, TypeScript ${version}`,
    unit: "s",
    ours: median(times.ours),
  };
  return [
    { ...ours, peer: "tsc --noEmit", theirs: median(times.tsc), atMost: 1.5 },
    { ...ours, peer, theirs: median(times.peer), atMost: 1 },
  ];
}

/** `check(text)` has that TypeScript take an edit of the file and give its errors. */
async function openChecker(version, cwd, path) {
  const file = join(cwd, path);
  if (version !== "7") {
    const server = startTsserver(cwd, cwd);
    const check = async (fileContent) => {
      await server.request("updateOpen", {
        openFiles: [{ file, fileContent }],
      });
      return server.request("semanticDiagnosticsSync", { file });
    };
    return { check, stop: server.stop };
  }
  const { API } = await import(
    pathToFileURL(join(typescriptFolder("7"), "dist/api/sync/api.js"))
  );
  const api = new API({ cwd });
  let snapshot = api.createSnapshot({
    openProjects: [join(cwd, "tsconfig.json")],
  });
  const check = (text) => {
    const previous = snapshot;
    snapshot = previous.update({
      fileSystem: { kind: "layer", files: { [file]: text } },
      fileNotifications: { changed: [file] },
      ensurePrograms: true,
    });
    previous.dispose();
    return snapshot.getProjects()[0].program.getSemanticDiagnostics(file);
  };
  return { check, stop: () => api.close() };
}

async function acting(version) {
  const fileOf = (n) =>
    (n === 0
      ? ""
      : `import type { Item${parentOf(n)} } from "./m${parentOf(n)}.js";`) +
    typesOf(n, `Item${parentOf(n)}`);
  const files = Array.from({ length: 500 }, (_, n) => [`m${n}.ts`, fileOf(n)]);
  const cwd = typesProject(Object.fromEntries(files), version, options);
  const [path, saved] = files.at(-1);
  const [server, checker] = [
    await startLanguageServer(cwd),
    await openChecker(version, cwd, path),
  ];
  const marker = "interface Item";
  const sources = {
    Generate: saved,
    Update: (await server.act(path, saved, marker)).text,
  };
  const comparisons = [];
  let edits = 0;
  for (const [action, source] of Object.entries(sources)) {
    const times = await inRounds(80, ["ours", "theirs"], async (name) => {
      const key = `added${edits++}`;
      const text = source.replace("id: number", `${key}?: number; $&`);
      const began = performance.now();
      const isRight =
        name === "ours"
          ? (await server.act(path, text, marker)).text.includes(
              `${key}: d.optional`,
            )
          : (await checker.check(text)).length === 0;
      if (!isRight) throw new Error(`A wrong answer from ${name}`);
      return performance.now() - began;
    });
    const [ours, theirs] = [times.ours, times.theirs].map((all) =>
      median(all.slice(30)),
    );
    const measure = `${action} in 500 files, TypeScript ${version}`;
    comparisons.push({
      measure,
      unit: "ms",
      ours,
      peer: "checking the file",
      theirs,
      atMost: 2,
    });
  }
  await Promise.all([server.stop(), checker.stop()]);
  return comparisons;
}

const comparisons = [];
for (const version of versions)
  comparisons.push(...(await generating(version)), ...(await acting(version)));
const table = markdownOf(targetsTable(comparisons)).replace(/^.*\n\n/, "");
console.log(table);

if (process.argv.includes("--publish")) {
  const filepath = join(root, "docs/benchmarks.md");
  const machine = `Measured on ${cpus().length} cores (${cpus()[0].model}), Node ${process.versions.node}, against ${peer} ${require(`${peer}/package.json`).version}.`;
  const page = readFileSync(filepath, "utf8").replace(
    /(<!-- types -->)[^]*(<!-- end of types -->)/,
    (_, start, end) => `${start}\n\n${machine}\n\n${table}\n${end}`,
  );
  writeFileSync(filepath, await format(page, { filepath }));
}
if (!comparisons.every(meetsTarget)) process.exitCode = 1;
