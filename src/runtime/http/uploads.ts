import { decoder, type Decoder } from "../core/decoder.js";
import type { Result } from "../core/errors.js";
import { bytes, type Bytes } from "../schema/scalars.js";
import { isBuffered } from "./body/chunks.js";
import type { Upload } from "./body/forms.js";
import type { Operation } from "./operation.js";

/** An `Upload` that was decoded, which `Blob` and `Response` take. */
export type ReceivedFile = Bytes & Upload;

/** A `File` or a `Blob`, where the project's types have them. */
type GivenFile = typeof globalThis extends { Blob: { prototype: infer B } }
  ? B & { readonly name?: string }
  : { arrayBuffer(): Promise<ArrayBuffer> };

type WithGivenFiles<T> = T extends string | number | bigint | boolean | Date
  ? T
  : T extends Uint8Array
    ? T | GivenFile
    : T extends object
      ? { [K in keyof T]: WithGivenFiles<T[K]> }
      : T;

/** `true` if an input of this type may hold a file, down to an item of a field of its body. `any` asks for no checking. */
type MayHoldFile<T, Depth = [1, [1, [1, []]]]> = 0 extends 1 & T
  ? never
  : unknown extends T
    ? true
    : T extends { arrayBuffer: unknown } | { getAll: unknown }
      ? true
      : Depth extends [1, infer Rest]
        ? T extends readonly (infer Item)[]
          ? MayHoldFile<Item, Rest>
          : T extends object
            ? MayHoldFile<T[keyof T], Rest>
            : never
        : never;

type BodyPart<Parts> = Parts extends object
  ? Pick<Parts, keyof Parts & "body">
  : Parts;

type RequestFrom<Parts, Request> =
  true extends MayHoldFile<BodyPart<Parts>> ? WithGivenFiles<Request> : Request;

/**
 * An operation whose request has files. `decodeRequest` reads them as bytes. `request` cannot wait for those, so it
 * leaves a `File` as it is, and its type says so wherever the input may hold one.
 */
export type UploadOperation<Request, Response> = {
  readonly request: {
    readonly decode: <Parts>(
      parts: Parts,
    ) => Result<RequestFrom<Parts, Request>>;
    readonly parse: <Parts>(parts: Parts) => RequestFrom<Parts, Request>;
  };
} & Operation<Request, Response>;

/** Gives an operation whose decoders use `upload` the type that says what they let through. */
export function withUploads<Request, Response>(
  declared: Operation<Request, Response>,
): UploadOperation<Request, Response> {
  return declared as UploadOperation<Request, Response>;
}

/** A file in the multipart request of an `UploadOperation`: its bytes, or a `File` that was given. */
export const upload: Decoder<ReceivedFile> = /* @__PURE__ */ decoder(
  (input, walk) => (isBuffered(input) ? input : bytes["~run"](input, walk)),
);
