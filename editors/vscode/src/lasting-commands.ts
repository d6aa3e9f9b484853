// VS Code forgets the arguments of a code action's command as soon as it asks for new actions, which
// the action's own edit or a new diagnostic makes it do. A command with none has nothing to lose.

import * as vscode from "vscode";
import { saveFix, touchedBy } from "./saving.ts";

/** More than any menu has rows. */
const MAX_KEPT = 256;

const kept: vscode.Disposable[] = [];
let serial = 0;

/** Gives an action a command of its own, which saves the edit and runs the server's command. */
export async function keepCommand(action: vscode.CodeAction): Promise<void> {
  const { command, edit } = action;
  if (!command && !edit) return;
  const files = edit && (await touchedBy(edit));
  const id = `_tspUnions.action.${serial++}`;
  const run = async () => {
    const values: unknown[] = command?.arguments ?? [];
    // Not awaited: as an action on save, this runs while one of the files is being saved.
    if (files) void saveFix(files);
    if (command) await vscode.commands.executeCommand(command.command, ...values);
  };
  kept.push(vscode.commands.registerCommand(id, run));
  if (kept.length > MAX_KEPT) kept.shift()?.dispose();
  action.command = { title: action.title, command: id };
}
