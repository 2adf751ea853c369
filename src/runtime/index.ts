export {
  andThen,
  collapseErrors,
  combine,
  custom,
  failure,
  map,
  mapErrors,
  refine,
  success,
  todo,
} from "./core/building.js";
export { bigInt64, bigint, bigUint64 } from "./schema/bigints.js";
export { enumOf, equalTo, literal, openEnum } from "./schema/constants.js";
export {
  date,
  dateTime,
  dateTimeAsDate,
  isDateTime,
  isFullDate,
} from "./schema/dates.js";
export type { Decoder, Infer } from "./core/decoder.js";
export { define } from "./core/define.js";
export type { Thunk } from "./core/define.js";
export { mapOf, setOf, tupleAround } from "./schema/collections.js";
export { template } from "./schema/template.js";
export type { Template } from "./schema/template.js";
export { defined } from "./schema/defined.js";
export type { Defined } from "./schema/defined.js";
export { encodeJson } from "./core/encode.js";
export {
  discriminateEnvironment,
  environment,
  fromEnvironment,
  whenUnset,
} from "./text/environment.js";
export type { Filled } from "./text/environment.js";
export { formatErrors } from "./core/errors.js";
export type { DecodeError, Result } from "./core/errors.js";
export { standardSchema } from "./core/standard-schema.js";
export type { StandardSchema } from "./core/standard-schema.js";
export { email, isEmail, isUri, isUuid, uri, uuid } from "./schema/formats.js";
export {
  inheritsNothing,
  isListed,
  isOverworked,
  obeys,
  ownsAll,
} from "./schema/guards.js";
export { allOf } from "./schema/intersections.js";
export { contains, maxItems, minItems } from "./schema/rules/items.js";
export { isObject, keysOf, own } from "./core/json.js";
export type { Json } from "./core/json.js";
export { list, tuple } from "./schema/lists.js";
export type { Deferred } from "./schema/lists.js";
export {
  exclusiveMaximum,
  exclusiveMinimum,
  maximum,
  minimum,
  multipleOf,
} from "./schema/rules/numbers.js";
export {
  field,
  nullableSubfield,
  nullableSubfield as nullable_subfield,
  optionalField,
  optionalSubfield,
  subfield,
} from "./schema/paths.js";
export { nullable, optional, withDefault } from "./schema/presence.js";
export type { Optional } from "./schema/presence.js";
export {
  dependentRequired,
  dependentSchema,
  maxProperties,
  minProperties,
  propertyNames,
} from "./schema/rules/properties.js";
export {
  closedRecord,
  dict,
  record,
  recordOf,
  recordWith,
  strippedRecord,
} from "./schema/records.js";
export {
  defaultIfNull,
  enumOrUnlisted,
  fillTag,
  looseDate,
  missingIfNull,
  nullIfMissing,
  openUnion,
} from "./schema/repairs.js";
export type { Unlisted } from "./schema/repairs.js";
export { ifThenElse, not, where } from "./schema/rules/rules.js";
export type { Rule } from "./schema/rules/rules.js";
export {
  boolean,
  bytes,
  func,
  int,
  int32,
  int64,
  never,
  number,
  safeInt,
  string,
  unknown,
} from "./schema/scalars.js";
export type { Bytes } from "./schema/scalars.js";
export { maxLength, minLength, pattern } from "./schema/rules/strings.js";
export {
  discriminate,
  discriminateOn,
  result,
  withTag,
} from "./schema/tags.js";
export {
  bigintText,
  booleanText,
  eitherText,
  fromText,
  intText,
  jsonText,
  listText,
  nullText,
  numberText,
  tupleText,
} from "./text/text.js";
export {
  unevaluatedItems,
  unevaluatedProperties,
} from "./schema/rules/unevaluated.js";
export { anyOf, oneOf, strippedAnyOf, when } from "./schema/unions.js";
export type { Except } from "./schema/unions.js";
export { uniqueItems } from "./schema/rules/unique.js";
export { anyBody, bytesBody, jsonBody, textBody } from "./http/body/bodies.js";
export { eitherBody, noBody, optionalBody } from "./http/body/content.js";
export { formBody, multipartBody, wholeQuery } from "./http/body/forms.js";
export { orHttpDate, uriReference } from "./http/header-formats.js";
export { upload, withUploads } from "./http/uploads.js";
export type { ReceivedFile, UploadOperation } from "./http/uploads.js";
export type { Upload } from "./http/body/forms.js";
export {
  lenientResponses,
  missingIfInvalid,
  unknownBody,
} from "./http/lenient.js";
export { operation, responseDecoders } from "./http/operation.js";
export type {
  DeclaredOperation,
  DeclaredResponses,
  Operation,
  ResponseDecoders,
} from "./http/operation.js";
export { parameter } from "./http/parameters/parameters.js";
export type { NoParameters } from "./http/parameters/parameters.js";
export { request } from "./http/request.js";
export type { FetchRequest } from "./http/request.js";
export {
  bareJsonResponse,
  bareResponse,
  jsonResponse,
  response,
} from "./http/response.js";
export type {
  DecodedResponse,
  FetchResponse,
  RawResponse,
  ResponseOptions,
  ResponseResult,
} from "./http/response.js";
export type { TextShape } from "./http/parameters/shape.js";
export {
  eventDataBody,
  eventsBody,
  eventTextBody,
  jsonEventsBody,
} from "./http/stream/event-bodies.js";
export { jsonLinesBody, jsonSequenceBody } from "./http/stream/json-bodies.js";
export type { Stream, StreamItem } from "./http/stream/streams.js";
export {
  allowEmpty,
  deepObject,
  delimited,
  exploded,
  jsonValue,
  label,
  matrix,
  verbatim,
} from "./http/parameters/styles.js";
export type { Walk } from "./core/walk.js";
export { clientFactory } from "./client/client.js";
export type {
  Client,
  ClientFactory,
  ClientOptions,
  MismatchReport,
} from "./client/client.js";
export {
  apiKeyScheme,
  basicScheme,
  tokenScheme,
} from "./client/credentials.js";
export type { Credential, Login } from "./client/credentials.js";
export { endpoint } from "./client/endpoint.js";
export type { CallOptions, CallResult, Endpoint } from "./client/endpoint.js";
export type { Binary } from "./client/platform.js";
export {
  sendBytes,
  sendEither,
  sendEvents,
  sendForm,
  sendItems,
  sendJson,
  sendText,
} from "./client/request/bodies.js";
export { sendMultipart } from "./client/request/multipart.js";
export { restoreRaw } from "./client/request/open-unions.js";
export {
  asDeepObject,
  asDelimited,
  asExploded,
  asHttpDate,
  asJson,
  asLabel,
  asMatrix,
  asSegments,
  asText,
  asWholeQuery,
  keepReserved,
  keepVerbatim,
} from "./client/request/styles.js";
export { mutationOptions, queryOptions } from "./client/tanstack-query.js";
export type { MutationOptions, QueryOptions } from "./client/tanstack-query.js";
export { ApiError, unwrap } from "./client/unwrap.js";
export type { ApiErrorClass, SuccessBody } from "./client/unwrap.js";
export type { WithBody } from "./client/views.js";
