/**
 * Whether `decode` gave this error value in place of an exception. On plain, shallow data that is
 * a fault of the decoder, which a test that only asks for a rejection would miss.
 */
export function hidesException(result) {
  return !result.ok && result.errors[0]?.expected.startsWith("readable data");
}
