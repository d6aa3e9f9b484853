// The only place that shows notifications, so that none has a link from a spec in it.

import * as vscode from "vscode";
import { withoutLinks } from "./text.ts";

/** Shows a message, and runs the action whose button is pressed. */
export async function notify(
  level: "info" | "warning" | "error",
  message: string,
  actions: Record<string, () => unknown> = {},
): Promise<void> {
  const show = {
    info: vscode.window.showInformationMessage,
    warning: vscode.window.showWarningMessage,
    error: vscode.window.showErrorMessage,
  }[level];
  const pressed = await show<string>(withoutLinks(message), ...Object.keys(actions));
  if (pressed !== undefined) await actions[pressed]?.();
}
