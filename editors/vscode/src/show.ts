// Showing overlays and generated documents.

import * as vscode from "vscode";
import type { Location, Range } from "vscode-languageclient";
import type { GeneratedText } from "./protocol.ts";

const MAX_TABS = 3;

/** Opens the first place beside the spec, with the focus. The others get a tab if they are few. */
export async function reveal(places: Location[]): Promise<void> {
  const [first, ...others] = places;
  if (!first) return;
  const main = await vscode.workspace.openTextDocument(vscode.Uri.parse(first.uri));
  const viewColumn = columnFor(main);
  const few = places.length <= MAX_TABS ? others : [];
  for (const { uri, range } of few.filter((it) => it.uri !== first.uri)) {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
    await showAt(document, range, viewColumn);
  }
  await showAt(main, first.range, viewColumn);
}

export async function showText({ language, text }: Omit<GeneratedText, "title">): Promise<void> {
  const document = await vscode.workspace.openTextDocument({ language, content: text });
  await vscode.window.showTextDocument(document);
}

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** Where the document is already visible, or else the other column if this one is in use. */
function columnFor(document: vscode.TextDocument): vscode.ViewColumn {
  const visible = vscode.window.visibleTextEditors.find((it) => it.document === document);
  const { viewColumn, tabs } = vscode.window.tabGroups.activeTabGroup;
  const isInFirst = viewColumn === vscode.ViewColumn.One && tabs.length > 0;
  return visible?.viewColumn ?? (isInFirst ? vscode.ViewColumn.Two : vscode.ViewColumn.One);
}

async function showAt(
  document: vscode.TextDocument,
  range: Range,
  viewColumn: vscode.ViewColumn,
): Promise<void> {
  const editor = await vscode.window.showTextDocument(document, { viewColumn, preview: false });
  // A cursor and no selection, so that a stray key does not replace the new lines.
  const lines = toRange(range);
  editor.selection = new vscode.Selection(lines.start, lines.start);
  editor.revealRange(lines, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}
