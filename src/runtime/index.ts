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
} from "./building.js";
export { enumOf, equalTo, literal, openEnum } from "./constants.js";
export { date, dateTime, dateTimeAsDate } from "./dates.js";
export type { Decoder, Infer } from "./decoder.js";
export { define } from "./define.js";
export { defined } from "./defined.js";
export type { Defined } from "./defined.js";
export {
  discriminateEnvironment,
  environment,
  fromEnvironment,
  whenUnset,
} from "./environment.js";
export type { Filled } from "./environment.js";
export { formatErrors } from "./errors.js";
export type { DecodeError, Result } from "./errors.js";
export { email, uri, uuid } from "./formats.js";
export {
  inheritsNothing,
  isListed,
  isOverworked,
  obeys,
  ownsAll,
} from "./guards.js";
export { allOf } from "./intersections.js";
export { contains, maxItems, minItems } from "./items.js";
export { isObject, keysOf, own } from "./json.js";
export type { Json } from "./json.js";
export { list, tuple } from "./lists.js";
export type { Deferred } from "./lists.js";
export {
  exclusiveMaximum,
  exclusiveMinimum,
  maximum,
  minimum,
  multipleOf,
} from "./numbers.js";
export {
  field,
  nullableSubfield,
  nullableSubfield as nullable_subfield,
  optionalField,
  optionalSubfield,
  subfield,
} from "./paths.js";
export { nullable, optional, withDefault } from "./presence.js";
export type { Optional } from "./presence.js";
export {
  dependentRequired,
  dependentSchema,
  maxProperties,
  minProperties,
  propertyNames,
} from "./properties.js";
export {
  closedRecord,
  dict,
  record,
  recordWith,
  strippedRecord,
} from "./records.js";
export { ifThenElse, not, where } from "./rules.js";
export type { Rule } from "./rules.js";
export {
  boolean,
  bytes,
  func,
  int,
  int32,
  int64,
  never,
  number,
  string,
  unknown,
} from "./scalars.js";
export { maxLength, minLength, pattern } from "./strings.js";
export { discriminate, discriminateOn, result, withTag } from "./tags.js";
export {
  booleanText,
  eitherText,
  fromText,
  intText,
  jsonText,
  listText,
  nullText,
  numberText,
  tupleText,
} from "./text.js";
export { unevaluatedItems, unevaluatedProperties } from "./unevaluated.js";
export { anyOf, oneOf, strippedAnyOf, when } from "./unions.js";
export type { Except } from "./unions.js";
export { uniqueItems } from "./unique.js";
export { anyBody, bytesBody, jsonBody, textBody } from "./http/bodies.js";
export { eitherBody, noBody, optionalBody } from "./http/content.js";
export { formBody, multipartBody, wholeQuery } from "./http/forms.js";
export type { Upload } from "./http/forms.js";
export { operation } from "./http/operation.js";
export type { Operation } from "./http/operation.js";
export { parameter } from "./http/parameters.js";
export type { NoParameters } from "./http/parameters.js";
export { request } from "./http/request.js";
export type { FetchRequest } from "./http/request.js";
export { jsonResponse, response } from "./http/response.js";
export type {
  DecodedResponse,
  FetchResponse,
  ResponseOptions,
  ResponseResult,
} from "./http/response.js";
export type { TextShape } from "./http/shape.js";
export {
  eventDataBody,
  eventsBody,
  eventTextBody,
  jsonLinesBody,
  jsonSequenceBody,
} from "./http/streams.js";
export type { Stream } from "./http/streams.js";
export {
  allowEmpty,
  deepObject,
  delimited,
  exploded,
  jsonValue,
  label,
  matrix,
  verbatim,
} from "./http/styles.js";
export type { Walk } from "./walk.js";
