import assert from "node:assert/strict";
import { test } from "node:test";
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import * as tanstack from "@tanstack/react-form";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { useForm } from "react-hook-form";
import { standardSchema, visitDecoder, type Visit } from "./api/index.js";

const visitSchema = standardSchema(visitDecoder);
const good: Visit = { name: "Tom", at: new Date("2024-02-29T12:00:00Z") };
const bad: Visit = { ...good, name: "" };
const tooShort = /at least 1 character/;

function rendered<T>(useHook: () => T): T {
  let result!: T;
  function Component() {
    result = useHook();
    return null;
  }
  renderToString(createElement(Component));
  return result;
}

test("react-hook-form submits a visit, and names the field of a wrong one", async () => {
  const submitted: Visit[] = [];
  const messages: unknown[] = [];
  for (const defaultValues of [good, bad]) {
    const resolver = standardSchemaResolver(visitSchema);
    const form = rendered(() => useForm({ defaultValues, resolver }));
    // @ts-expect-error A visit has no such field.
    void (() => form.register("colour"));
    await form.handleSubmit(
      (visit) => submitted.push(visit),
      (errors) => messages.push(errors.name?.message),
    )();
  }
  assert.deepEqual(submitted, [good]);
  assert.match(messages.join(), tooShort);
});

test("TanStack Form submits a visit, and names the field of a wrong one", async () => {
  const submitted: Visit[] = [];
  const messages: unknown[] = [];
  for (const defaultValues of [good, bad]) {
    const form = rendered(() =>
      tanstack.useForm({
        defaultValues,
        validators: { onSubmit: visitSchema },
        onSubmit: ({ value }) => void submitted.push(value),
      }),
    );
    await form.handleSubmit();
    messages.push(form.state.errorMap.onSubmit?.["name"]?.[0]?.message);
  }
  assert.deepEqual(submitted, [good]);
  assert.match(messages.join(), tooShort);
});
