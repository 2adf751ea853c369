import { decoder, type Decoder } from "../core/decoder.js";
import { fail, failKind } from "../core/walk.js";

// The expressions here repeat single characters only, and groups a few times at most: that takes linear time and no stack.

export function format(
  expected: string,
  test: (text: string) => boolean,
): Decoder<string> {
  return decoder((input, walk) => {
    if (typeof input !== "string") return failKind(walk, "string", input);
    return test(input) ? input : fail(walk, expected, "string");
  });
}

/** For guards: whether a text fits `uuid`. */
export function isUuid(text: string): boolean {
  return /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
}

/** A UUID, by RFC 4122. */
export const uuid: Decoder<string> = /* @__PURE__ */ format("uuid", isUuid);

function isIpv6(text: string): boolean {
  const halves = text
    .replace(
      /:(?:(?:25[0-5]|(?:2[0-4]|1\d|[1-9]?)\d)(?:\.(?=\d)|$)){4}$/,
      ":0:0",
    )
    .split("::");
  const groups = halves.flatMap((half) => (half ? half.split(":") : []));
  return (
    groups.every((group) => /^[\da-f]{1,4}$/i.test(group)) &&
    (halves.length === 2
      ? groups.length < 8
      : halves.length === 1 && groups.length === 8)
  );
}

// Scheme, then user, host and port if `//` follows, then path and query, then fragment.
const uriSyntax =
  /^[a-z][a-z\d+.-]*:(?:\/\/(?:[\w!$-.:;=~]*@)?(?:\[(?:v[\da-f]+\.[\w!$&-.:;=~]+|[\da-f:.]+)\]|[\w!$-.;=~]*)(?::\d*)?(?![^/?#])|(?!\/\/))[\w!$-/:;=?@~]*(?:#[\w!$-/:;=?@~]*)?$/i;

/** Nearly every URI that an API sends. It is read in one pass, in less than half the time. */
const webAddress =
  /^https?:\/\/[\w.-]*\/[\w!$&-/:;=?@~]*(?:%[\dA-F]{2}[\w!$&-/:;=?@~]*){0,9}$/;

/** For guards: whether a text fits `uri`. */
export function isUri(text: string): boolean {
  if (webAddress.test(text)) return true;
  if (!uriSyntax.test(text) || /%(?![\da-f]{2})/i.test(text)) return false;
  const address = text.includes("[") && /\[([\da-f:.]+)\]/i.exec(text)?.[1];
  return !address || isIpv6(address);
}

/** An absolute URI, by RFC 3986. */
export const uri: Decoder<string> = /* @__PURE__ */ format("uri", isUri);

function isLocalPart(text: string): boolean {
  if (text.startsWith('"')) {
    return /^"[ !#-[\]-~]*"$/.test(text.replace(/\\[ -~]/g, ""));
  }
  return /^[\w!#-'*+./=?^`{-~-]+$/.test(text) && !/^\.|\.\.|\.$/.test(text);
}

function isMailDomain(text: string): boolean {
  const [, isVersion6, address] = /^\[(ipv6:)?(.*)\]$/i.exec(text) ?? [];
  if (address === undefined) {
    return /^[a-z\d.-]+$/i.test(text) && !/^[.-]|[.-]$|\.[.-]|-\./.test(text);
  }
  if (isVersion6) return isIpv6(address);
  return (
    /^\d{1,3}(?:\.\d{1,3}){3}$/.test(address) &&
    address.split(".").every((part) => Number(part) <= 255)
  );
}

/** For guards: whether a text fits `email`. */
export function isEmail(text: string): boolean {
  const at = text.lastIndexOf("@");
  return (
    at > 0 && isLocalPart(text.slice(0, at)) && isMailDomain(text.slice(at + 1))
  );
}

/** A mailbox, by RFC 5321. */
export const email: Decoder<string> = /* @__PURE__ */ format("email", isEmail);
