// Shows each squiggle once, when the official extension runs our rules as a linter library.

import * as vscode from "vscode";
import { codeOf, withoutRepeats } from "./repeats.ts";
import { shorten } from "./text.ts";

const SOURCE = "tsp-unions";

type Show = (uri: vscode.Uri, diagnostics: vscode.Diagnostic[]) => void;

interface Published {
  all: vscode.Diagnostic[];
  shown?: vscode.Diagnostic[];
  show: Show;
}

/**
 * Holds back a diagnostic of our server for as long as another extension really shows the same.
 * The official server runs no linter on a project with an error, so a setting could not decide this.
 */
export class Squiggles implements vscode.Disposable {
  private readonly files = new Map<string, Published>();
  private readonly subscription = vscode.languages.onDidChangeDiagnostics(({ uris }) => {
    for (const uri of uris) this.update(uri);
  });

  /** Takes all that our server reports in a file. */
  publish(uri: vscode.Uri, all: vscode.Diagnostic[], show: Show): void {
    for (const diagnostic of all) shorten(diagnostic.relatedInformation ?? []);
    this.files.set(uri.toString(), { all, show });
    this.update(uri);
    if (all.length === 0) this.files.delete(uri.toString());
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private update(uri: vscode.Uri): void {
    const file = this.files.get(uri.toString());
    if (!file) return;
    const theirs = vscode.languages
      .getDiagnostics(uri)
      .filter((it) => it.source !== SOURCE && codeOf(it).startsWith(`${SOURCE}/`));
    const wanted = theirs.length > 0 ? withoutRepeats(file.all, theirs) : file.all;
    const { shown } = file;
    // Showing them is a change of diagnostics too, which brings us back here.
    if (shown?.length === wanted.length && shown.every((it, index) => it === wanted[index])) return;
    file.shown = wanted;
    file.show(uri, wanted);
  }
}
