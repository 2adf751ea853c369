import { expect, test } from "vitest";
import { build, integer, object, ref, string } from "../support/schemas.js";

const dateTime = { type: "string", format: "date-time" };
const instant = "2030-01-01T00:00:00Z";
const list = (items) => ({ type: "array", items });

test("a date beside a union's plain string is a Date", async () => {
  const api = await build(
    {
      Note: object({ at: string, log: list(object({ at: string })) }),
      Event: {
        allOf: [
          object({ at: dateTime, "log?": list(object({ at: dateTime })) }),
          { anyOf: [ref("Note"), object({ at: string, count: integer })] },
        ],
      },
    },
    { dates: true },
  );
  const at = new Date(instant);
  expect(
    api.eventDecoder.parse({ at: instant, log: [{ at: instant }] }),
  ).toEqual({ at, log: [{ at }] });
  api.proves('Event["at"]', "Date");
  api.proves('Note["at"]', "string");
  expect(api.text.slice(0, api.text.indexOf("type Note"))).not.toContain(
    "at: string",
  );
});

test("a string that only some members of another union make a date may be either", async () => {
  const either = (at, key) => ({
    anyOf: [object({ at }), object({ [key]: integer })],
  });
  const api = await build(
    { Event: { allOf: [either(dateTime, "a"), either(string, "b")] } },
    { dates: true },
  );
  expect(api.text).toContain("at: string | Date");
  expect(api.eventDecoder.parse({ at: "soon", a: 1, b: 2 }).at).toBe("soon");
  expect(api.eventDecoder.parse({ at: instant, a: 1 }).at).toEqual(
    new Date(instant),
  );
});

test("a recursive schema whose default fills a field of any type passes tsc", async () => {
  const api = await build(
    {
      Node: object(
        {
          "label?": { default: "none" },
          "next?": { allOf: [ref("Node"), object({ "label?": dateTime })] },
        },
        { unevaluatedProperties: { maximum: 1 } },
      ),
    },
    { dates: true, defaults: true, strip: true, flatten: true },
  );
  expect(api.nodeDecoder.parse({})).toEqual({ label: "none" });
});

test("intersections that meet in ever more ways compile", async () => {
  const names = ["A", "B", "C", "D", "E", "F"];
  const any = { anyOf: names.map(ref) };
  const fields = Object.fromEntries(
    [..."uvwxyz"].map((key) => [`${key}?`, any]),
  );
  const api = await build(
    {
      ...Object.fromEntries(
        names.map((name) => [name, object({ ...fields, [name]: dateTime })]),
      ),
      Both: { allOf: [object(fields), any] },
    },
    { dates: true },
  );
  expect(api.bothDecoder.parse({ A: instant })).toEqual({
    A: new Date(instant),
  });
});
