import { measure } from "../support/measure.mjs";

/** Measures a Node process that must succeed. */
export async function succeed(args, options) {
  const result = await measure(args, options);
  if (result.failure)
    throw new Error(
      `${args.join(" ")}: ${result.failure}\n${(result.stderr || result.stdout).slice(-1500)}`,
    );
  return result;
}

/** The JSON that a Node process prints. */
export async function answerOf(args, options) {
  return JSON.parse((await succeed(args, options)).stdout);
}

/** Runs each entrant once a round, so that a slow spell of the machine falls on all. Gives each one's results. */
export async function inRounds(rounds, names, runOnce) {
  const results = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++)
    for (const name of names) results[name].push(await runOnce(name));
  return results;
}

/** What a script prints that judges itself, by exiting with 1 when it misses its target. */
export async function transcriptOf(title, args) {
  const { status, stdout, stderr } = await measure(args);
  if (stderr !== "") throw new Error(`${args.join(" ")}\n${stderr}`);
  return { title, text: stdout.trim(), met: status === 0 };
}
