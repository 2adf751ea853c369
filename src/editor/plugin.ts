/** The action as a refactoring of `tsserver`. */
import type ts from "typescript-5";
import {
  adapt,
  declarationAt,
  defaultStyle,
  subjectAt,
  withNullChecks,
  type ClassicModule,
  type Subject,
} from "../compiler/editing/decoders.js";
import { actionFor, type Action } from "./action.js";

const refactorName = "decodegen";
const actionName = "decoder";
const kind = "refactor.rewrite.decoder";

function extend(
  api: ClassicModule,
  { languageService: service, project }: ts.server.PluginCreateInfo,
): ts.LanguageService {
  function subjectIn(path: string, offset: number): Subject | undefined {
    const program = service.getProgram();
    const file = /\.[cm]?tsx?$/.test(path) && program?.getSourceFile(path);
    // Editors ask at every move of the cursor, and a second program is dear.
    if (!program || !file || !declarationAt(adapt(api, program), file, offset))
      return undefined;
    return subjectAt(adapt(api, withNullChecks(api, program)), path, offset);
  }

  function actionAt(
    path: string,
    at: number | ts.TextRange,
    format: ts.FormatCodeSettings = {},
  ): Action | undefined {
    try {
      const subject = subjectIn(path, typeof at === "number" ? at : at.pos);
      const useTabs = format.convertTabsToSpaces === false;
      return subject && actionFor(subject, { ...defaultStyle, useTabs });
    } catch (error) {
      // To throw would take TypeScript's own refactorings away too.
      project.projectService.logger.info(`decodegen: ${String(error)}`);
      return undefined;
    }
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
    create: (info) => extend(typescript, info),
  };
}
