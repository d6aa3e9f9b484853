// Fixing a project, or one union of the view.

import * as vscode from "vscode";
import { CodeActionRequest, Command } from "vscode-languageclient";
import { apply } from "./apply.ts";
import { ask, input } from "./ask.ts";
import { choices, summary } from "./fix-choices.ts";
import { notify } from "./notify.ts";
import { fixRequest, type Answers, type FixParams, type Inquiry, type Union } from "./protocol.ts";
import type { Server } from "./server.ts";
import { reveal, showText } from "./show.ts";

/** Makes the preferred quick fix of a union, with the questions that it has in the editor. */
export async function fixUnion(server: Server, { id, location }: Union): Promise<void> {
  const actions = await server.connected().sendRequest(CodeActionRequest.type, {
    textDocument: { uri: location.uri },
    range: { start: location.range.end, end: location.range.end },
    context: { diagnostics: [], only: ["quickfix"] },
  });
  const best = actions?.find((action) => !Command.is(action) && action.isPreferred)?.command;
  if (typeof best === "object" && best.command === "tspUnions.ask") {
    await ask(server, best.arguments?.[0] as Inquiry);
  } else {
    await fix(server, { uri: location.uri, ids: [id] });
  }
}

/** Asks before any fix that needs hand-written C#, and shows a whole project's in the preview. */
export async function fix(server: Server, scope: Omit<FixParams, "unsafe">): Promise<void> {
  const plan = (unsafe: boolean, answers: Answers = {}) =>
    vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title: "Planning overlays" },
      () => server.request(fixRequest, { ...scope, unsafe, answers }),
    );
  const [safe, all] = await Promise.all([plan(false), plan(true)]);
  const offered = choices(safe.fixed, all.fixed, safe.question !== undefined);
  let result = safe.fixed > 0 ? safe : all;
  if (offered.length > 0) {
    const placeHolder = "Which overlays should be written?";
    const choice = await vscode.window.showQuickPick(offered, { placeHolder });
    if (!choice) return;
    const answers: Answers = {};
    if (choice.writesCSharp && safe.question) {
      // With an empty list of ids, the request plans nothing and only checks the folder.
      const folder = await input(choice.label, safe.question, (typed) =>
        server.request(fixRequest, {
          ...scope,
          ids: [],
          unsafe: false,
          answers: { folder: typed },
        }),
      );
      if (folder === undefined) return;
      answers.folder = folder;
    }
    // The text may have changed while the question was open.
    result = await plan(choice.unsafe, answers);
  }
  if (result.edit) {
    if (!(await apply(server, result.edit, { preview: !scope.ids }))) return;
    await reveal(scope.ids ? result.reveal : result.reveal.slice(0, 1));
  }
  const why = result.left.map(({ id, reason }) => `${id}\n  ${reason}\n`).join("\n");
  const actions = why
    ? { "Show Why": () => showText({ language: "plaintext", text: why }) }
    : undefined;
  void notify("info", summary(result.fixed, result.left.length), actions);
}
