import type { Report } from "../diagnostics/diagnostic.js";
import type { Definitions } from "../ir/program.js";
import { unknown, type Schema } from "../ir/schema.js";

/** What a pass gets from the compiler. */
export type Services = {
  report: Report;
};

/** What questions about schemas are answered against. */
export type Context = Services & {
  definitions: Definitions;
  /** Asks a question of a definition's schema, once for each `question`, so that shared definitions cost no more. */
  ask<Answer>(
    question: string,
    id: string,
    answer: (schema: Schema) => Answer,
  ): Answer;
};

export function createContext(
  definitions: Definitions,
  services: Services,
): Context {
  const memo = new Map<string, Map<string, unknown>>();
  return {
    report: services.report,
    definitions,
    ask<Answer>(
      question: string,
      id: string,
      answer: (schema: Schema) => Answer,
    ): Answer {
      let answers = memo.get(id);
      if (answers === undefined) memo.set(id, (answers = new Map()));
      if (!answers.has(question))
        answers.set(question, answer(definitions.get(id)?.schema ?? unknown));
      return answers.get(question) as Answer;
    },
  };
}
