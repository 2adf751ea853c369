import { decoder, type Decoder } from "../core/decoder.js";
import { format } from "./formats.js";
import { fail } from "../core/walk.js";

const dateSyntax = /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$/;
const dateTimeSyntax =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])t(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i;

/** The usual spelling, with a day that its month has in every year and no leap second. It needs no second look. */
const plainDateTime =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?Z$/;

/** Whether the month has the day, in a text that starts with a well-formed date. */
function isInMonth(text: string): boolean {
  const day = Number(text.slice(8, 10));
  if (day <= 28) return true;
  const month = Number(text.slice(5, 7));
  if (month !== 2) return day <= 30 || ![4, 6, 9, 11].includes(month);
  const year = Number(text.slice(0, 4));
  return day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function isLeapSecond(text: string): boolean {
  return text[17] === "6";
}

/** Reads a well-formed text. A `Date` has no leap seconds, so one becomes the millisecond before it. */
function toDate(text: string): Date {
  const [, fraction = "", offset = ""] =
    /^\.?(\d*)(.*)$/.exec(text.slice(19)) ?? [];
  const seconds = isLeapSecond(text)
    ? "59.999"
    : `${text.slice(17, 19)}.${fraction.slice(0, 3).padEnd(3, "0")}`;
  // ECMAScript defines how to read this exact form only.
  return new Date((text.slice(0, 17) + seconds + offset).toUpperCase());
}

/** For guards: whether a text fits `dateTime`. */
export function isDateTime(text: string): boolean {
  if (plainDateTime.test(text)) return true;
  if (!dateTimeSyntax.test(text) || !isInMonth(text)) return false;
  // A leap second ends a day in UTC.
  return !isLeapSecond(text) || toDate(text).toISOString().includes("T23:59");
}

/** For guards: whether a text fits `date`. */
export function isFullDate(text: string): boolean {
  return dateSyntax.test(text) && isInMonth(text);
}

/** A `full-date` of RFC 3339, such as `2024-02-29`. */
export const date: Decoder<string> = /* @__PURE__ */ format("date", isFullDate);

/** A `date-time` of RFC 3339, such as `2024-02-29T12:00:00Z`. */
export const dateTime: Decoder<string> = /* @__PURE__ */ format(
  "date-time",
  isDateTime,
);

/** A `date-time` of RFC 3339, as a `Date`. */
export const dateTimeAsDate: Decoder<Date> = /* @__PURE__ */ decoder(
  (input, walk) => {
    if (walk.typed && input instanceof Date) {
      return Number.isNaN(input.getTime())
        ? fail(walk, "date-time", "invalid date")
        : input;
    }
    const text = dateTime["~run"](input, walk);
    if (typeof text !== "string") return walk;
    const value = toDate(text);
    // `JSON.stringify` writes other years with a sign, which is no `date-time`.
    const year = value.getUTCFullYear();
    return year >= 0 && year <= 9999
      ? value
      : fail(walk, "date-time in the years 0 to 9999 in UTC", "string");
  },
);
