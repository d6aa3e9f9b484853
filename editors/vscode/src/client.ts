// The language client, set up for our server.

import * as vscode from "vscode";
import {
  CloseAction,
  ErrorAction,
  LanguageClient,
  MessageType,
  RevealOutputChannelOn,
  ShowMessageNotification,
  type InitializeParams,
} from "vscode-languageclient/node";
import { middleware } from "./middleware.ts";
import { notify } from "./notify.ts";
import { TOPICS, besideOfficialNotification } from "./protocol.ts";
import { Squiggles } from "./squiggles.ts";

/** The official extension has had two publishers. */
const OFFICIAL = ["typespec.typespec-vscode", "microsoft.typespec-vscode"];

/** One run of the server's process. */
export class Client extends LanguageClient {
  private readonly squiggles = new Squiggles();

  constructor(command: string, log: vscode.LogOutputChannel, onClosed: () => void) {
    super(
      "tspUnions",
      "TypeSpec Unions",
      { command, args: ["serve", "--stdio"] },
      {
        documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "typespec" })),
        diagnosticCollectionName: "tsp-unions",
        outputChannel: log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        // Hovers quote the spec, which somebody else wrote.
        markdown: { isTrusted: false, supportHtml: false, supportThemeIcons: false },
        initializationOptions: () => {
          const settings = vscode.workspace.getConfiguration("tspUnions");
          return {
            inlayHints: settings.get("inlayHints"),
            codeLens: settings.get("codeLens"),
            wholeWorkspace: settings.get("wholeWorkspace"),
            askForName: settings.get("askForName"),
            languageFeatures: settings.get("languageFeatures"),
            besideOfficial: isBesideOfficial(),
          };
        },
        initializationFailedHandler: () => false,
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => {
            // The client has its own cleaning up to do first.
            setImmediate(onClosed);
            return {
              action: CloseAction.DoNotRestart,
              handled: true,
              message: "The server's connection closed.",
            };
          },
        },
        middleware: {
          ...middleware,
          handleDiagnostics: (uri, diagnostics, next) => {
            this.squiggles.publish(uri, diagnostics, next);
          },
        },
      },
    );
    this.onNotification(ShowMessageNotification.type, ({ type, message }) => {
      const isProblem = type === MessageType.Error || type === MessageType.Warning;
      void notify(isProblem ? "warning" : "info", message);
    });
  }

  async tellOfOfficial(): Promise<void> {
    if (this.isRunning()) {
      await this.sendNotification(besideOfficialNotification, { active: isBesideOfficial() });
    }
  }

  override dispose(timeout?: number): Promise<void> {
    this.squiggles.dispose();
    return super.dispose(timeout);
  }

  /** Only logs: the library's own pop-ups do not say what to do. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { tspUnions: { commands: true, questions: TOPICS } };
  }
}

function isBesideOfficial(): boolean {
  return OFFICIAL.some((id) => vscode.extensions.getExtension(id) !== undefined);
}
