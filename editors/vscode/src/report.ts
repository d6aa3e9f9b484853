// The report, as a page that is rendered and that no file stands behind.

import * as vscode from "vscode";
import { reportRequest } from "./protocol.ts";
import type { Server } from "./server.ts";

const PAGE = vscode.Uri.from({ scheme: "tsp-unions", path: "/Unions report.md" });
const PREVIEW = "markdown.showPreview";

export class Report implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private markdown = "Run **TypeSpec Unions: Show Report** to make the report again.";
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;
  private readonly provider = vscode.workspace.registerTextDocumentContentProvider(
    PAGE.scheme,
    this,
  );

  constructor(private readonly server: Server) {}

  async show(project: { uri?: string }): Promise<void> {
    this.markdown = (await this.server.request(reportRequest, project)).markdown;
    this.changes.fire(PAGE);
    try {
      await vscode.commands.executeCommand(PREVIEW, PAGE);
    } catch {
      // The built-in Markdown extension can be turned off.
      await vscode.window.showTextDocument(PAGE);
    }
  }

  provideTextDocumentContent(): string {
    return this.markdown;
  }

  dispose(): void {
    this.provider.dispose();
    this.changes.dispose();
  }
}
