// The least of a language client: enough to time a server.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

export class Client {
  #child;
  #input = Buffer.alloc(0);
  #waiting = new Set();
  #lastId = 0;
  #version = 0;

  /** Starts a server, opens a file, and waits for that file's first diagnostics. */
  static async open([command, ...args], root, file) {
    const client = new Client();
    client.uri = pathToFileURL(file).href;
    client.#child = spawn(command, args, { cwd: root, stdio: ["pipe", "pipe", "ignore"] });
    client.#child.stdout.on("data", (chunk) => client.#read(chunk));
    const folder = { uri: pathToFileURL(root).href, name: "spec" };
    const workspace = { workspaceFolders: true, workspaceEdit: { documentChanges: true, resourceOperations: ["create"] } };
    const textDocument = {
      hover: { contentFormat: ["markdown"] },
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
      publishDiagnostics: { relatedInformation: true, versionSupport: true },
    };
    const capabilities = { workspace, textDocument };
    await client.request("initialize", { processId: null, rootUri: folder.uri, workspaceFolders: [folder], capabilities });
    client.#send({ method: "initialized", params: {} });
    const text = readFileSync(file, "utf8");
    client.diagnostics = await client.#publish("textDocument/didOpen", { languageId: "typespec", text });
    return client;
  }

  request(method, params) {
    const id = ++this.#lastId;
    this.#send({ id, method, params });
    return this.#next((message) => message.id === id && !message.method).then((message) => message.result);
  }

  /** Replaces a range, and waits for the diagnostics of that version. */
  edit(range, text) {
    return this.#publish("textDocument/didChange", {}, { contentChanges: [{ range, text }] });
  }

  /** `VmHWM` or `VmRSS`, in MiB. Linux only. */
  memory(field) {
    const status = readFileSync(`/proc/${this.#child.pid}/status`, "utf8");
    return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)[1]) / 1024;
  }

  close() {
    this.#child.kill();
  }

  async #publish(method, document, rest = {}) {
    const version = ++this.#version;
    this.#send({ method, params: { textDocument: { uri: this.uri, version, ...document }, ...rest } });
    const isOurs = ({ method, params }) =>
      method === "textDocument/publishDiagnostics" && params.uri === this.uri && (params.version ?? version) === version;
    return (await this.#next(isOurs)).params.diagnostics;
  }

  #next(matches) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error("The server did not answer within two minutes.")), 120_000);
      this.#waiting.add({ matches, resolve, timer });
    });
  }

  #send(message) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.#child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  #read(chunk) {
    this.#input = Buffer.concat([this.#input, chunk]);
    for (;;) {
      const start = this.#input.indexOf("\r\n\r\n") + 4;
      const end = start + Number(/Content-Length: (\d+)/i.exec(this.#input.toString("latin1", 0, start))?.[1]);
      if (start < 4 || !(end <= this.#input.length)) return;
      const message = JSON.parse(this.#input.toString("utf8", start, end));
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
