type Variables = Readonly<Record<string, string | undefined>>;

export type WithEnvOptions = {
  /** Hides all other variables. */
  isolated?: boolean | undefined;
};

type Layer = { variables: Variables; isolated: boolean; before: Variables };

/** The calls that have not ended, oldest first. Asynchronous ones may end in any order. */
const layers: Layer[] = [];

/** Changes `process.env` in place: replacing the object would cut it off from the real environment. */
function assign(variables: Variables, isolated: boolean): void {
  if (isolated)
    for (const name of Object.keys(process.env))
      if (!Object.hasOwn(variables, name)) delete process.env[name];
  for (const [name, value] of Object.entries(variables))
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
}

function enter(layer: Layer): void {
  layer.before = { ...process.env };
  layers.push(layer);
  assign(layer.variables, layer.isolated);
}

function leave(layer: Layer): void {
  const later = layers.splice(layers.indexOf(layer)).slice(1);
  assign(layer.before, true);
  later.forEach(enter);
}

function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return (
    typeof value === "object" &&
    value !== null &&
    "then" in value &&
    typeof value.then === "function"
  );
}

/**
 * Runs `fn` with `variables` set (`undefined` unsets one), and restores the whole environment when it returns or throws,
 * or when its promise settles.
 */
export function withEnv<T>(
  variables: Variables,
  fn: () => T,
  options?: WithEnvOptions,
): T;
export function withEnv(
  variables: Variables,
  fn: () => unknown,
  { isolated = false }: WithEnvOptions = {},
): unknown {
  const layer = { variables: { ...variables }, isolated, before: {} };
  let pending = false;
  try {
    enter(layer);
    const result = fn();
    pending = isPromiseLike(result);
    return pending
      ? Promise.resolve(result).finally(() => leave(layer))
      : result;
  } finally {
    if (!pending) leave(layer);
  }
}
