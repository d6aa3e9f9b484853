// The least of a language client: enough to time a server.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

/**
 * @typedef {{ line: number, character: number }} Position
 * @typedef {{ start: Position, end: Position }} Range
 * @typedef {{ range: Range, text: string }} Change
 * @typedef {{ range: Range }} Diagnostic
 * @typedef {{ uri: string, version?: number, diagnostics: Diagnostic[] }} Published
 * @typedef {{ id?: number, method?: string, params?: Published, result?: unknown }} Message
 * @typedef {{ matches: (message: Message) => boolean, resolve: (message: Message) => void, timer: NodeJS.Timeout }} Waiter
 */

export class Client {
  #child;
  #input = Buffer.alloc(0);
  /** @type {Set<Waiter>} */
  #waiting = new Set();
  #lastId = 0;
  #version = 0;
  /** @type {Diagnostic[]} The first diagnostics of the open file. */
  diagnostics = [];

  /**
   * @param {string[]} command
   * @param {string} root
   * @param {string} file
   */
  constructor([command = "", ...args], root, file) {
    this.uri = pathToFileURL(file).href;
    this.#child = spawn(command, args, { cwd: root, stdio: ["pipe", "pipe", "ignore"] });
    this.#child.stdout.on("data", (/** @type {Buffer} */ chunk) => this.#read(chunk));
  }

  /**
   * Starts a server, opens a file, and waits for that file's first diagnostics.
   * @param {string[]} command
   * @param {string} root
   * @param {string} file
   */
  static async open(command, root, file) {
    const client = new Client(command, root, file);
    const folder = { uri: pathToFileURL(root).href, name: "spec" };
    const workspace = {
      workspaceFolders: true,
      workspaceEdit: { documentChanges: true, resourceOperations: ["create"] },
      didChangeWatchedFiles: { dynamicRegistration: true },
    };
    const textDocument = {
      hover: { contentFormat: ["markdown"] },
      completion: { completionItem: { resolveSupport: { properties: ["documentation", "detail", "additionalTextEdits"] } } },
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
      publishDiagnostics: { relatedInformation: true, versionSupport: true },
    };
    const capabilities = { workspace, textDocument };
    await client.request("initialize", { processId: null, rootUri: folder.uri, workspaceFolders: [folder], capabilities });
    client.#send({ method: "initialized", params: {} });
    const item = { uri: client.uri, version: 0, languageId: "typespec", text: readFileSync(file, "utf8") };
    client.#send({ method: "textDocument/didOpen", params: { textDocument: item } });
    client.diagnostics = await client.published();
    return client;
  }

  /**
   * @param {string} method
   * @param {object} params
   */
  async request(method, params) {
    const id = ++this.#lastId;
    this.#send({ id, method, params });
    return (await this.#next((message) => message.id === id && !message.method)).result;
  }

  /** @param {Change} change */
  edit(change) {
    const textDocument = { uri: this.uri, version: ++this.#version };
    this.#send({ method: "textDocument/didChange", params: { textDocument, contentChanges: [change] } });
  }

  /** Waits for the diagnostics of the open file's latest version. */
  async published() {
    const version = this.#version;
    const message = await this.#next(
      ({ method, params }) => method === "textDocument/publishDiagnostics" && params?.uri === this.uri && (params.version ?? version) === version,
    );
    return message.params?.diagnostics ?? [];
  }

  /** Waits until tsp-unions has published every file, which it does before it gives code lenses. */
  async settle() {
    await this.request("textDocument/codeLens", { textDocument: { uri: "none:" } });
  }

  /**
   * In MiB. Linux only.
   * @param {"VmHWM" | "VmRSS"} field
   */
  memory(field) {
    const status = readFileSync(`/proc/${this.#child.pid}/status`, "utf8");
    return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) / 1024;
  }

  close() {
    this.#child.kill();
  }

  /**
   * @param {Waiter["matches"]} matches
   * @returns {Promise<Message>}
   */
  #next(matches) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error("The server did not answer within two minutes.")), 120_000);
      this.#waiting.add({ matches, resolve, timer });
    });
  }

  /** @param {object} message */
  #send(message) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.#child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  /** @param {Buffer} chunk */
  #read(chunk) {
    this.#input = Buffer.concat([this.#input, chunk]);
    for (;;) {
      const start = this.#input.indexOf("\r\n\r\n") + 4;
      const end = start + Number(/Content-Length: (\d+)/i.exec(this.#input.toString("latin1", 0, start))?.[1]);
      if (start < 4 || !(end <= this.#input.length)) return;
      /** @type {unknown} */
      const parsed = JSON.parse(this.#input.toString("utf8", start, end));
      const message = /** @type {Message} */ (parsed);
      this.#input = this.#input.subarray(end);
      if (message.method && message.id !== undefined) this.#send({ id: message.id, result: null });
      for (const waiter of this.#waiting) {
        if (!waiter.matches(message)) continue;
        this.#waiting.delete(waiter);
        clearTimeout(waiter.timer);
        waiter.resolve(message);
      }
    }
  }
}
