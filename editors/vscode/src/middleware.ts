// Adjusts the server's answers to how VS Code treats them.

import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient";
import { keepCommand } from "./lasting-commands.ts";
import { withoutIcons } from "./text.ts";

export const middleware: Middleware = {
  async provideCodeActions(document, range, context, token, next) {
    const actions = await next(document, range, context, token);
    for (const action of actions ?? []) {
      if (action instanceof vscode.CodeAction) await keepCommand(action);
    }
    return actions;
  },

  async resolveCodeAction(action, token, next) {
    const resolved = await next(action, token);
    if (resolved) await keepCommand(resolved);
    return resolved;
  },

  async provideCodeLenses(document, token, next) {
    const lenses = await next(document, token);
    for (const { command } of lenses ?? []) {
      if (command) command.title = withoutIcons(command.title);
    }
    return lenses;
  },
};
