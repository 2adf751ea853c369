/** The action as a refactoring of `tsserver`. */
import type ts from "typescript-5";
import {
  adoptProgram,
  defaultStyle,
  subjectAt,
  type ClassicModule,
} from "../compiler/editing/decoders.js";
import { actionFor, type Action } from "./action.js";

const refactorName = "decodegen";
const actionName = "decoder";
const kind = "refactor.rewrite.decoder";

function extend(
  api: ClassicModule,
  service: ts.LanguageService,
): ts.LanguageService {
  function actionAt(
    path: string,
    at: number | ts.TextRange,
    format: ts.FormatCodeSettings = {},
  ): Action | undefined {
    const program = service.getProgram();
    const offset = typeof at === "number" ? at : at.pos;
    const subject =
      program &&
      /\.[cm]?tsx?$/.test(path) &&
      subjectAt(adoptProgram(api, program), path, () => offset);
    return subject
      ? actionFor(subject, {
          ...defaultStyle,
          useTabs: format.convertTabsToSpaces === false,
        })
      : undefined;
  }

  return {
    ...service,
    getApplicableRefactors(path, at, preferences, reason, wanted, ...rest) {
      const own = service.getApplicableRefactors(
        path,
        at,
        preferences,
        reason,
        wanted,
        ...rest,
      );
      const action = kind.startsWith(wanted ?? "")
        ? actionAt(path, at)
        : undefined;
      if (action === undefined) return own;
      const { title: description } = action;
      const actions = [{ name: actionName, description, kind }];
      return [...own, { name: refactorName, description, actions }];
    },
    getEditsForRefactor(path, format, at, refactor, ...rest) {
      if (refactor !== refactorName)
        return service.getEditsForRefactor(path, format, at, refactor, ...rest);
      const textChanges = actionAt(path, at, format)?.edits.map(
        ({ start, end, text }) => ({
          span: { start, length: end - start },
          newText: text,
        }),
      );
      return textChanges && { edits: [{ fileName: path, textChanges }] };
    },
  };
}

/** What `tsserver` calls, with the TypeScript that it runs. */
export function init({
  typescript,
}: {
  typescript: ClassicModule;
}): ts.server.PluginModule {
  return {
    create: ({ languageService }) => extend(typescript, languageService),
  };
}
