// Keeps the disk in step with a fix, and with its Undo and Redo, so that the spec there compiles.
// Left alone, VS Code creates and deletes files at once, and leaves most changes of text unsaved.

import * as vscode from "vscode";

/** A file that a fix changes, and its text on both sides. One that is created has none before. */
export interface Touched {
  uri: vscode.Uri;
  before: string | undefined;
  after?: string;
}

/** How many fixes back an Undo is still followed. */
const MAX_FIXES = 50;

const fixes: Touched[][] = [];

/** Reads the files of an edit that is about to be applied. */
export function touchedBy(edit: vscode.WorkspaceEdit): Promise<Touched[]> {
  return Promise.all(
    edit.entries().map(async ([uri]) => ({ uri, before: (await open(uri))?.getText() })),
  );
}

/** Saves the files of an edit that has been applied, unless the user saves refactorings by hand. */
export async function saveFix(files: Touched[]): Promise<void> {
  if (fixes.push(files) > MAX_FIXES) fixes.shift();
  const isWanted = vscode.workspace.getConfiguration("files").get("refactoring.autoSave") !== false;
  await Promise.all(
    files.map(async (file) => {
      const document = await open(file.uri);
      if (!document) return;
      file.after = document.getText();
      // The user may have left a file out in the preview.
      if (isWanted && document.isDirty && file.after !== file.before) await document.save();
    }),
  );
}

/** Saves a file whenever Undo takes it to its text before a fix, or Redo to that after one. */
export function saveOnUndo(): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(async ({ document, reason }) => {
    if (reason === undefined) return;
    const side = reason === vscode.TextDocumentChangeReason.Undo ? "before" : "after";
    const own = fixes.flat().filter((file) => file.uri.toString() === document.uri.toString());
    if (own.some((file) => file[side] === document.getText())) await document.save();
  });
}

async function open(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  try {
    return await vscode.workspace.openTextDocument(uri);
  } catch {
    return undefined;
  }
}
