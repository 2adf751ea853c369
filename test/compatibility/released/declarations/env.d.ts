type EnvProblem = {
  code: "env-syntax" | "env-encoding" | "env-unreadable";
  message: string;
  remedy: string;
  file?: string;
  line?: number;
};
declare class EnvFileError extends Error {
  readonly name: string;
  readonly problems: readonly EnvProblem[];
  constructor(problems: readonly EnvProblem[]);
}
declare function parseEnv(text: string): Record<string, string>;
type ReadEnvOptions = {
  files?: string | URL | readonly (string | URL)[] | undefined;
  override?: boolean | undefined;
};
declare function readEnv({
  files,
  override,
}?: ReadEnvOptions): Record<string, string>;
type Variables = Readonly<Record<string, string | undefined>>;
type WithEnvOptions = {
  isolated?: boolean | undefined;
};
declare function withEnv<T>(
  variables: Variables,
  fn: () => T,
  options?: WithEnvOptions,
): T;
export { EnvFileError, parseEnv, readEnv, withEnv };
export type { EnvProblem, ReadEnvOptions, WithEnvOptions };
