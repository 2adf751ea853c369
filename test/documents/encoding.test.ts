import { expect, test } from "vitest";
import { library } from "../support/index.mjs";

const decode = (...bytes) => library().decodeText(Uint8Array.from(bytes)).text;

test.each([
  ["its mark", [0xfe, 0xff, 0x20, 0xac], "€"],
  ["a first byte of zero", [0x00, 0x61, 0x20, 0xac], "a€"],
])("big-endian UTF-16 is told by %s", (_, bytes, text) => {
  expect(decode(...bytes)).toBe(text);
});

test.each([
  [[0xfe, 0x61, 0x62, 0x63], "þabc"],
  [[0x61, 0xff, 0x62, 0x63], "aÿbc"],
])("half of a big-endian mark is ordinary text: %j", (bytes, text) => {
  expect(decode(...bytes)).toBe(text);
});
