// The "Unions" view. Every label is a plain string, in which VS Code reads no markup.

import * as vscode from "vscode";
import { inventoryRequest } from "../protocol.ts";
import type { Server } from "../server.ts";
import { toRange } from "../show.ts";
import { buildTree, type Node, type State } from "./tree.ts";

const ICONS: Record<State, [icon: string, color: string]> = {
  "to fix": ["warning", "problemsWarningIcon.foreground"],
  upstream: ["issues", "problemsWarningIcon.foreground"],
  unresolved: ["question", "problemsInfoIcon.foreground"],
  addressed: ["pass", "testing.iconPassed"],
  "not reported": ["circle-slash", "disabledForeground"],
};

/** With more files than this in a category, the view starts as a list of them. */
const MAX_EXPANDED_FILES = 3;

export class UnionsView implements vscode.TreeDataProvider<Node>, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changes.event;
  private readonly subscriptions: vscode.Disposable;
  private expandsFiles = true;

  constructor(private readonly server: Server) {
    this.subscriptions = vscode.Disposable.from(
      this.changes,
      vscode.window.createTreeView("tspUnions.unions", {
        treeDataProvider: this,
        showCollapseAll: true,
      }),
      server.onDidChange(() => {
        this.changes.fire(undefined);
      }),
    );
  }

  /** VS Code asks only while the view is visible, so a hidden one costs nothing. */
  async getChildren(node?: Node): Promise<Node[]> {
    if (node) return node.kind === "union" ? [] : node.children;
    if (this.server.state.kind !== "running") return [];
    // A request fails when the server stops, and the view is then refreshed anyway.
    const inventory = await this.server.request(inventoryRequest, {}).catch(() => undefined);
    const pathOf = (uri: string) =>
      vscode.workspace.asRelativePath(vscode.Uri.parse(uri)).replaceAll("\\", "/");
    const tree = buildTree(inventory?.unions ?? [], pathOf);
    this.expandsFiles = tree.every((category) => category.children.length <= MAX_EXPANDED_FILES);
    return tree;
  }

  getTreeItem(node: Node): vscode.TreeItem {
    const item = new vscode.TreeItem(node.label);
    item.id = node.id;
    item.description = node.description;
    item.tooltip = node.tooltip;
    if (node.kind !== "union") {
      const { Expanded, Collapsed } = vscode.TreeItemCollapsibleState;
      item.collapsibleState = node.kind === "category" || this.expandsFiles ? Expanded : Collapsed;
      return item;
    }
    const [icon, color] = ICONS[node.state];
    const { uri, range } = node.union.location;
    item.iconPath = new vscode.ThemeIcon(icon, new vscode.ThemeColor(color));
    item.contextValue = node.union.fixable ? "fixable" : "union";
    item.command = {
      title: "Go to Union",
      command: "vscode.open",
      arguments: [
        vscode.Uri.parse(uri),
        { selection: toRange({ start: range.start, end: range.start }) },
      ],
    };
    return item;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
