/** A fault in a `.env` file. It never quotes the line, which may hold a secret. */
export type EnvProblem = {
  code: "env-syntax" | "env-encoding" | "env-unreadable";
  message: string;
  remedy: string;
  file?: string;
  /** Counted from 1. */
  line?: number;
};

function describe({ file, line, message, remedy }: EnvProblem): string {
  const place = [file, line].filter((part) => part !== undefined).join(":");
  return `${file === undefined ? `line ${place}` : place}: ${message} ${remedy}`;
}

/** What `readEnv` and `parseEnv` throw. It lists every problem of every file. */
export class EnvFileError extends Error {
  override readonly name: string = "EnvFileError";
  readonly problems: readonly EnvProblem[];

  constructor(problems: readonly EnvProblem[]) {
    super(problems.map(describe).join("\n"));
    this.problems = problems;
  }
}
