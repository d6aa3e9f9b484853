// Fixing a project, or one union of the view.

import * as vscode from "vscode";
import { choices, summary } from "./fix-choices.ts";
import { notify } from "./notify.ts";
import { fixRequest, type FixParams, type FixResult } from "./protocol.ts";
import type { Server } from "./server.ts";
import { reveal, showText } from "./show.ts";

/** Applies safe fixes at once, and asks before any that need hand-written C#. */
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
  await apply(server, result);
  const why = result.left.map(({ id, reason }) => `${id}\n  ${reason}\n`).join("\n");
  const actions = why
    ? { "Show Why": () => showText({ language: "plaintext", text: why }) }
    : undefined;
  void notify("info", summary(result.fixed, result.left.length), actions);
}

async function apply(server: Server, result: FixResult): Promise<void> {
  if (!result.edit) return;
  const client = server.connected();
  const edit = await client.protocol2CodeConverter.asWorkspaceEdit(result.edit);
  // As a refactoring, it follows the user's setting for saving the files that it changes.
  if (
    !client.validateWorkspaceEdit(result.edit) ||
    !(await vscode.workspace.applyEdit(edit, { isRefactoring: true }))
  ) {
    throw new Error(
      "The overlays could not be written, because a file changed or is read-only. Try again.",
    );
  }
  await reveal(result.reveal);
}
