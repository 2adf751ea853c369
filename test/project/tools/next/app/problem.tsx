"use client";
import { formatErrors, petDecoder } from "../api";

export function Problem({ value }: { value: unknown }) {
  const result = petDecoder.decode(value);
  return <p>{result.ok ? "none" : formatErrors(result.errors)}</p>;
}
