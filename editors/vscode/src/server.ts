// The life of the server's process: starting, restarting after a crash, and giving up.

import * as vscode from "vscode";
import type { RequestParam, RequestType } from "vscode-languageclient";
import { Client } from "./client.ts";
import { CrashCounter } from "./crashes.ts";
import { currentMachine, locateServer } from "./locate.ts";
import { notify } from "./notify.ts";
import { statusNotification, type Status } from "./protocol.ts";

export type ServerState =
  { kind: "starting" } | { kind: "running"; status: Status } | { kind: "failed"; message: string };

const PATH_SETTING = "tspUnions.server.path";

export class Server implements vscode.Disposable {
  state: ServerState = { kind: "starting" };
  private readonly changes = new vscode.EventEmitter<ServerState>();
  readonly onDidChange = this.changes.event;
  private client: Client | undefined;
  private crashes = new CrashCounter();
  /** Starts run one after another, so that there is never a second process. */
  private queue = Promise.resolve();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly extensionPath: string,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.subscriptions = vscode.Disposable.from(
      this.changes,
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.restart()),
      vscode.workspace.onDidChangeConfiguration(async (change) => {
        if (change.affectsConfiguration(PATH_SETTING)) await this.restart();
      }),
      vscode.extensions.onDidChange(() => this.client?.tellOfOfficial()),
    );
  }

  restart(): Promise<void> {
    this.crashes = new CrashCounter();
    return this.enqueueStart();
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => {
      this.log.debug(`While stopping: ${String(error)}`);
    });
  }

  async request<P, R>(type: RequestType<P, R, void>, params: RequestParam<P>): Promise<R> {
    return this.connected().sendRequest(type, params);
  }

  connected(): Client {
    if (!this.client?.isRunning()) {
      throw new Error(
        'The tsp-unions server is not running. Run "TypeSpec Unions: Restart Server".',
      );
    }
    return this.client;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private enqueueStart(): Promise<void> {
    this.queue = this.queue.then(() => this.start());
    return this.queue;
  }

  private async start(): Promise<void> {
    await this.stop();
    this.enter({ kind: "starting" });
    const setting = vscode.workspace.getConfiguration().inspect(PATH_SETTING);
    const found = locateServer(
      {
        user: setting?.globalValue,
        workspace: setting?.workspaceValue,
        isTrusted: vscode.workspace.isTrusted,
        folder: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath,
      },
      currentMachine(this.extensionPath),
    );
    if ("problem" in found) {
      this.fail(found.problem);
      return;
    }
    this.log.info(`Starting ${found.path}`);
    let hasStarted = false;
    const client = (this.client = new Client(found.path, this.log, () => {
      if (hasStarted && this.client === client) this.recover();
    }));
    client.onNotification(statusNotification, (status) => {
      if (this.client === client) this.enter({ kind: "running", status });
    });
    try {
      await client.start();
      hasStarted = true;
    } catch (error) {
      this.log.error(String(error));
      this.fail(
        `${found.path} did not start as a language server. Check that it is tsp-unions, built for this machine, or set ${PATH_SETTING} to one that is.`,
      );
    }
  }

  private recover(): void {
    if (this.crashes.allowsRestart(Date.now())) {
      this.log.warn("The server stopped unexpectedly.");
      void this.enqueueStart();
    } else {
      this.fail(
        "The tsp-unions server keeps crashing. Look in its log for the cause, then restart it.",
      );
    }
  }

  private fail(message: string): void {
    this.log.error(message);
    this.enter({ kind: "failed", message });
    void notify("error", message, {
      "Open Settings": () =>
        vscode.commands.executeCommand("workbench.action.openSettings", PATH_SETTING),
      "Show Log": () => vscode.commands.executeCommand("tspUnions.showLog"),
      Restart: () => this.restart(),
    });
  }

  private enter(state: ServerState): void {
    this.state = state;
    this.changes.fire(state);
  }
}
