/** A media type without its parameters, in lower case. */
export function essenceOf(type: string): string {
  return type.replace(/;.*/s, "").trim().toLowerCase();
}

function matching(pattern: RegExp): (type: string) => boolean {
  // A document asks this thousands of times of the one type.
  const ofJson = pattern.test("application/json");
  return (type) =>
    type === "application/json" ? ofJson : pattern.test(essenceOf(type));
}

type Test = (type: string) => boolean;

export const isWellFormed: Test = matching(/^[^\s/,]+\/[^\s/,]+$/);
export const isJson: Test = matching(/[/+]json$/);
export const isForm: Test = matching(/^application\/x-www-form-urlencoded$/);
export const isMultipartForm: Test = matching(/^multipart\/form-data$/);
export const isEventStream: Test = matching(/^text\/event-stream$/);
export const isJsonLines: Test = matching(
  /\/(x-)?(ndjson|jsonl|json-?lines|ldjson|stream\+json)$|\+(ndjson|jsonl)$/,
);
export const isJsonSequence: Test = matching(/[/+]json-seq$/);

/** A range that covers JSON and other types too. */
export const isOpenRange: Test = matching(/^(\*|application)\/\*$/);

export const isText: Test = matching(
  /^text\/|[/+-](xml|ya?ml|csv|toml|javascript|graphql|sql|sdp|jwt)$/,
);

export const isBinary: Test = matching(
  /^(image|audio|video|font|multipart)\/(?!svg)|[/+.-](octet-stream|pdf|g?zip|tar|protobuf|msgpack|cbor|binary|wasm)$|openxmlformats|ms-?(excel|word)/,
);

/** Types that say nothing of their syntax, under which an object can only be expected to travel as JSON. */
export const mayHoldJson: Test = matching(
  /json|^text\/plain$|^application\/vnd\.[^+]*$/,
);

/** A file, as opposed to another syntax for the data that JSON would carry. */
export function isDownload(type: string): boolean {
  return isBinary(type) && !/protobuf|msgpack|cbor/i.test(type);
}
