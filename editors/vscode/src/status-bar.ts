// The count in the status bar, and the context key that the view and the menus depend on.

import * as vscode from "vscode";
import type { Server, ServerState } from "./server.ts";
import { count } from "./text.ts";

export function showStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem(
    "tspUnions.status",
    vscode.StatusBarAlignment.Left,
  );
  item.name = "TypeSpec Unions";
  const subscription = server.onDidChange((state) => {
    const key = contextKey(state);
    void vscode.commands.executeCommand("setContext", "tspUnions.state", key);
    describe(item, state);
    if (key === "idle") item.hide();
    else item.show();
  });
  return vscode.Disposable.from(item, subscription);
}

function contextKey(state: ServerState): "failed" | "loaded" | "idle" {
  if (state.kind === "failed") return "failed";
  return state.kind === "running" && state.status.projects > 0 ? "loaded" : "idle";
}

function describe(item: vscode.StatusBarItem, state: ServerState): void {
  item.command = "tspUnions.unions.focus";
  item.backgroundColor = undefined;
  if (state.kind === "failed") {
    item.text = "$(error) Unions";
    item.tooltip = state.message;
    item.backgroundColor = new vscode.ThemeColor("statusBarItem.errorBackground");
  } else if (state.kind === "running") {
    const { reported, addressed } = state.status;
    item.text =
      reported > 0 ? `$(type-hierarchy) ${count(reported, "union")} to fix` : "$(check) Unions";
    item.tooltip =
      `TypeSpec unions: ${reported} to fix, ${addressed} addressed by an overlay. ` +
      "Only the projects of the open files count, so `tsp-unions check` may find more.";
  }
}
