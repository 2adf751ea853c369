import type { Definitions } from "../../ir/program.js";
import type { Notes } from "../../ir/schema.js";
import type { Variable } from "../../backend/schemas/env-variables.js";
import { recordsIn } from "../../ir/walk.js";

/** Whole words, so that `AUTHOR`, `KEYBOARD` and `TOKENIZER` pass. */
const secretWord =
  /_(?:(?<!_(?:PUBLIC|PUBLISHABLE)_)KEYS?|(?:API|ACCESS|APP|AUTH|ENCRYPTION|LICEN[CS]E|MASTER|PRIVATE|SIGNING|SSH)KEYS?|PASS|PWD?|PRIVATE|CREDS?|SALT|AUTHORIZATION|BEARER|(?:AUTH|JWT|PAT)(?=_$))_/;
const secretPart =
  /SECRET(?!AR)|PASSW(?:OR)?D(?!LESS)|PASSPHRASE|PASSCODE|CREDENTIAL|TOKENS?_/;

const urlWithPassword = /:\/\/[^\s/:@]*:[^\s/@]+@/;
const privateKey = /-----BEGIN [A-Z ]*PRIVATE KEY/;

function hasSecretName(name: string): boolean {
  const words = name
    .replaceAll(/([a-z])([A-Z])/g, "$1_$2")
    .toUpperCase()
    .replaceAll(/[^A-Z]+/g, "_");
  const padded = `_${words}_`.replaceAll("__", "_");
  return secretWord.test(padded) || secretPart.test(padded);
}

function markOf({ secret, writeOnly, holdsSecret }: Notes): string | undefined {
  if (secret) return "format: password";
  if (writeOnly) return "writeOnly";
  return holdsSecret && "writeOnly or format: password of a part";
}

/** What in the schema marks a variable, or a part of its JSON, as secret. */
export function secretMarkOf(
  { notes, schema }: Variable,
  definitions: Definitions,
): string | undefined {
  const inner = recordsIn(schema, definitions).flatMap(({ fields }) =>
    fields.map((field) => field.notes),
  );
  return [notes, ...inner].map(markOf).find((mark) => mark !== undefined);
}

/** Why a variable looks secret, if it does. */
export function whySecret(
  name: string,
  value: unknown,
  mark: string | undefined,
): string | undefined {
  if (mark !== undefined) return `its schema says ${mark}`;
  if (hasSecretName(name)) return "its name suggests one";
  const text = JSON.stringify(value);
  if (urlWithPassword.test(text)) return "it holds a URL with a password";
  return privateKey.test(text) ? "it holds a private key" : undefined;
}
