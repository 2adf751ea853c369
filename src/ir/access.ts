import type { Location } from "./operation.js";
import type { Notes } from "./schema.js";

/** A way to present a credential. `name` is its key in the document. */
export type SecurityScheme = { name: string; notes: Notes } & (
  | { kind: "basic" }
  /** OAuth 2 and OpenID Connect send their token like this too. */
  | { kind: "bearer" }
  /** Any other scheme of the `Authorization` header. */
  | { kind: "http"; scheme: string }
  | { kind: "apiKey"; location: Exclude<Location, "path">; key: string }
);

/** Alternatives, each with the names of the schemes that it needs together. None is empty. */
export type Security = readonly (readonly string[])[];

/** Where a client sends the request of an operation, and with which credentials. */
export type Access = {
  /** A URL, which is relative if nothing says to what. Missing where a variable has no value. */
  server: string | undefined;
  /** Missing where that of the service applies. */
  security: Security | undefined;
};

/** What the top of a document says of all its operations. */
export type Service = {
  server: string | undefined;
  security: Security;
  schemes: readonly SecurityScheme[];
};
