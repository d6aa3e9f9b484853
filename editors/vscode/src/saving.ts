// Keeps the disk in step with a fix, and with its Undo and Redo, so that the spec there compiles.
// Left alone, VS Code creates and deletes files at once, and leaves most changes of text unsaved.

import * as vscode from "vscode";

/** A file that a fix changes, and its text on both sides. One that is created has none before. */
export interface Touched {
  uri: vscode.Uri;
  before: string | undefined;
  after?: string | undefined;
}

/** How many fixes back an Undo is still followed. */
const MAX_FIXES = 50;

const fixes: Touched[][] = [];

/** Reads the files of an edit that is about to be applied. */
export function touchedBy(edit: vscode.WorkspaceEdit): Promise<Touched[]> {
  return Promise.all(edit.entries().map(async ([uri]) => ({ uri, before: await textOf(uri) })));
}

/** Saves the files of an edit that has been applied, unless the user saves refactorings by hand. */
export async function saveFix(files: Touched[]): Promise<void> {
  if (fixes.push(files) > MAX_FIXES) fixes.shift();
  const isWanted = vscode.workspace.getConfiguration("files").get("refactoring.autoSave") !== false;
  await Promise.all(
    files.map(async (file) => {
      file.after = await textOf(file.uri);
      const document = documentAt(file.uri);
      // The user may have left a file out in the preview.
      if (isWanted && document?.isDirty && file.after !== file.before) await document.save();
    }),
  );
}

/** Saves a file whenever Undo takes it to its text before a fix, or Redo to that after one. */
export function saveOnUndo(): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(async ({ document, reason }) => {
    if (reason === undefined) return;
    const side = reason === vscode.TextDocumentChangeReason.Undo ? "before" : "after";
    const own = fixes.flat().filter((file) => file.uri.toString() === document.uri.toString());
    if (own.some((file) => file[side] === withLf(document.getText()))) await document.save();
  });
}

function documentAt(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((it) => it.uri.toString() === uri.toString());
}

/**
 * Opens no document: VS Code would keep that for minutes, and its text would hide from the server
 * that the file has been deleted.
 */
async function textOf(uri: vscode.Uri): Promise<string | undefined> {
  const document = documentAt(uri);
  if (document) return withLf(document.getText());
  try {
    const bytes = await vscode.workspace.fs.readFile(uri);
    const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
    return withLf(new TextDecoder(encoding).decode(bytes));
  } catch {
    return undefined;
  }
}

/** VS Code gives all lines of a document one ending, whatever the file has. */
function withLf(text: string): string {
  return text.replaceAll(/\r\n?/g, "\n");
}
