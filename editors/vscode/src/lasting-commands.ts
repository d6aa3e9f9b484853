// VS Code forgets the arguments of a code action's command as soon as it asks for new actions,
// which the action's own edit makes it do. A command with no arguments has nothing to lose.

import * as vscode from "vscode";

/** More than any menu has rows. */
const MAX_KEPT = 256;

const kept: vscode.Disposable[] = [];
let serial = 0;

/** Gives an action a command of its own, which remembers the arguments. */
export function keepCommand(action: vscode.CodeAction): void {
  if (!action.edit || !action.command?.arguments?.length) return;
  const { title, command } = action.command;
  const values: unknown[] = action.command.arguments;
  const id = `_tspUnions.action.${serial++}`;
  kept.push(
    vscode.commands.registerCommand(id, () => vscode.commands.executeCommand(command, ...values)),
  );
  if (kept.length > MAX_KEPT) kept.shift()?.dispose();
  action.command = { title, command: id };
}
