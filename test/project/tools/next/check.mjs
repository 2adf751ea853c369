import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

const page = readFileSync(".next/server/app/index.html", "utf8");
assert.match(
  page,
  /<h1>Tom<\/h1><p>\$\.name: expected string, found missing<\/p>/,
);
