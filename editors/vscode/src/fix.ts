// Fixing a project, or one union of the view.

import * as vscode from "vscode";
import { apply } from "./apply.ts";
import { choices, summary } from "./fix-choices.ts";
import { notify } from "./notify.ts";
import { fixRequest, type FixParams } from "./protocol.ts";
import type { Server } from "./server.ts";
import { reveal, showText } from "./show.ts";

/** Asks before any fix that needs hand-written C#, and shows a whole project's in the preview. */
export async function fix(server: Server, scope: Omit<FixParams, "unsafe">): Promise<void> {
  const plan = (unsafe: boolean) =>
    vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title: "Planning overlays" },
      () => server.request(fixRequest, { ...scope, unsafe }),
    );
  const [safe, all] = await Promise.all([plan(false), plan(true)]);
  const offered = choices(safe.fixed, all.fixed);
  let result = safe.fixed > 0 ? safe : all;
  if (offered.length > 0) {
    const placeHolder = "Which overlays should be written?";
    const choice = await vscode.window.showQuickPick(offered, { placeHolder });
    if (!choice) return;
    // The text may have changed while the question was open.
    result = await plan(choice.unsafe);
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
