import { decoder, type Decoder } from "../core/decoder.js";
import { fail } from "../core/walk.js";
import { format, uri } from "../schema/formats.js";

/** The three forms of RFC 9110, 5.6.7, each with its day, month, year and time. */
const httpDateForms = [
  /^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun), (?<day>\d\d?) (?<month>\w{3}) (?<year>\d{4}) (?<time>[\d:]{8}) GMT$/,
  /^(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day, (?<day>\d\d)-(?<month>\w{3})-(?<year>\d\d) (?<time>[\d:]{8}) GMT$/,
  /^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun) (?<month>\w{3}) {1,2}(?<day>\d\d?) (?<time>[\d:]{8}) (?<year>\d{4})$/,
];

/** A year of two digits is never over fifty years ahead. */
function fullYear(year: string): string {
  if (year.length > 2) return year;
  const latest = new Date().getUTCFullYear() + 50;
  return String(latest - ((latest - Number(year)) % 100));
}

/** An HTTP date in the spelling of RFC 3339. Its parts are not checked. */
function dateTimeOfHttpDate(text: string): string | undefined {
  const groups = httpDateForms
    .map((form) => form.exec(text)?.groups)
    .find(Boolean);
  if (!groups) return undefined;
  const { day = "", month = "", year = "", time } = groups;
  const months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
  const number = String(months.indexOf(month) + 1).padStart(2, "0");
  return `${fullYear(year)}-${number}-${day.padStart(2, "0")}T${time}Z`;
}

/** For a header: a `date-time`, or an HTTP date such as `Tue, 03 Feb 2026 10:00:00 GMT`. As a string it stays as it came. */
export function orHttpDate<T>(dateTime: Decoder<T>): Decoder<T> {
  return decoder((input, walk) => {
    const text = typeof input === "string" && dateTimeOfHttpDate(input);
    if (!text) return dateTime["~run"](input, walk);
    const result = dateTime.decode(text);
    if (result.ok === false) return fail(walk, "a date that exists", "string");
    return typeof result.value === "string" ? input : result.value;
  });
}

/** For a header: a URI or a relative reference, by RFC 3986. */
export const uriReference: Decoder<string> = /* @__PURE__ */ format(
  "uri or relative reference",
  // A colon in the first segment makes that a scheme.
  (text) => uri.is(/^[^/?#]*:/.test(text) ? text : `a:${text}`),
);
