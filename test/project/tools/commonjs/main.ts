import assert from "node:assert/strict";
import { petDecoder } from "./api";

assert.equal(typeof require, "function");
assert.equal(petDecoder.parse({ kind: "cat", name: "Tom" }).name, "Tom");
assert.equal(petDecoder.is({ kind: "cat" }), false);
