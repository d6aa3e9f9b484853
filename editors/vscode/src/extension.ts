// The entry point: it joins the server, the view, the status bar and the commands.

import * as vscode from "vscode";
import { ask } from "./ask.ts";
import { fix, fixUnion } from "./fix.ts";
import { notify } from "./notify.ts";
import { Report } from "./report.ts";
import { saveOnUndo } from "./saving.ts";
import { Server } from "./server.ts";
import { reveal, showText } from "./show.ts";
import { showStatus } from "./status-bar.ts";
import type { Node } from "./view/tree.ts";
import { UnionsView } from "./view/view.ts";
import type { GeneratedText, Inquiry } from "./protocol.ts";
import type { Location } from "vscode-languageclient";

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("TypeSpec Unions", { log: true });
  const server = (running = new Server(context.extensionPath, log));
  const report = new Report(server);
  context.subscriptions.push(
    log,
    server,
    report,
    saveOnUndo(),
    new UnionsView(server),
    showStatus(server),
    command("restart", () => server.restart()),
    command("showLog", () => {
      log.show(true);
    }),
    command("fixAll", () => fix(server, currentProject())),
    command("fixNode", async (node?: Node) => {
      if (node?.kind === "union") {
        await fixUnion(server, node.union);
      }
    }),
    command("report", () => report.show(currentProject())),
    command("ask", (inquiry: Inquiry) => ask(server, inquiry)),
    command("reveal", (places: Location[]) => reveal(places)),
    command("showText", (text: GeneratedText) => showText(text)),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

function command(
  name: string,
  run: (argument: never) => Promise<void> | undefined,
): vscode.Disposable {
  return vscode.commands.registerCommand(`tspUnions.${name}`, async (argument: never) => {
    try {
      await run(argument);
    } catch (error) {
      void notify("error", error instanceof Error ? error.message : String(error));
    }
  });
}

/** The project of the active file. With no `uri`, the server takes all that it has loaded. */
function currentProject(): { uri?: string } {
  const document = vscode.window.activeTextEditor?.document;
  return document?.languageId === "typespec" && document.uri.scheme === "file"
    ? { uri: document.uri.toString() }
    : {};
}
