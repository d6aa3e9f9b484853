// Applies an edit that the server has made.

import * as vscode from "vscode";
import type { WorkspaceEdit } from "vscode-languageclient";
import { saveFix, touchedBy } from "./saving.ts";
import type { Server } from "./server.ts";

/** Applies an edit and saves its files. `false` if the user discards it in the preview. */
export async function apply(
  server: Server,
  changes: WorkspaceEdit,
  { preview }: { preview: boolean },
): Promise<boolean> {
  const client = server.connected();
  const edit = await client.protocol2CodeConverter.asWorkspaceEdit(changes);
  const files = await touchedBy(edit);
  if (preview && files[0]) askForPreview(edit, files[0].uri);
  const isCurrent = client.validateWorkspaceEdit(changes);
  if (isCurrent && (await vscode.workspace.applyEdit(edit, { isRefactoring: true }))) {
    await saveFix(files);
    return true;
  }
  if (isCurrent && preview) return false;
  throw new Error("Nothing was written, because a file changed or is read-only. Try again.");
}

/**
 * VS Code previews an edit if a part of it needs confirmation, and leaves such parts unticked.
 * So we add one that does nothing and is not listed: to create the root folder unless it exists.
 */
function askForPreview(edit: vscode.WorkspaceEdit, near: vscode.Uri): void {
  const root = near.with({ path: /^\/([a-z]:\/)?/i.exec(near.path)?.[0] ?? "/" });
  edit.createFile(root, { ignoreIfExists: true }, { label: "Overlays", needsConfirmation: true });
}
