// A language client, for our server and for the official one.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { BINARY } from "./product.mjs";

export const OURS = [BINARY, "serve", "--stdio", "--log", "error"];
export const OFFICIAL = [
  process.execPath,
  join(import.meta.dirname, "../node_modules/@typespec/compiler/cmd/tsp-server.js"),
  "--stdio",
];

export class Server {
  #child;
  #input = Buffer.alloc(0);
  #waiting = new Map();
  #lastId = 0;

  /** Starts a server with a folder as its workspace. */
  static async start([command, ...args], root, initializationOptions = {}) {
    const server = new Server();
    server.root = root;
    server.#child = spawn(command, args, { cwd: root, stdio: ["pipe", "pipe", "ignore"] });
    server.#child.stdout.on("data", (chunk) => server.#read(chunk));
    server.#child.on("exit", () => {
      for (const answer of server.#waiting.values()) answer({ error: { message: "It has ended." } });
    });
    const workspaceFolders = [{ uri: pathToFileURL(root).href, name: "spec" }];
    const capabilities = { workspace: { workspaceFolders: true } };
    await server.request("initialize", { processId: null, workspaceFolders, capabilities, initializationOptions });
    server.notify("initialized", {});
    return server;
  }

  uri(file) {
    return pathToFileURL(join(this.root, file)).href;
  }

  open(file) {
    const text = readFileSync(join(this.root, file), "utf8");
    const textDocument = { uri: this.uri(file), languageId: "typespec", version: 1, text };
    this.notify("textDocument/didOpen", { textDocument });
  }

  /** The whole response to a request about a position, with its `result` or its `error`. */
  at(method, { file, position }, rest = {}) {
    const textDocument = { uri: this.uri(file) };
    return this.request(`textDocument/${method}`, { textDocument, position, ...rest });
  }

  request(method, params) {
    const id = ++this.#lastId;
    this.#send({ id, method, params });
    return new Promise((resolve) => this.#waiting.set(id, resolve));
  }

  notify(method, params) {
    this.#send({ method, params });
  }

  stop() {
    this.#child.kill();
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
      if (message.id === undefined) continue;
      if (message.method) {
        this.#send({ id: message.id, result: null });
      } else {
        this.#waiting.get(message.id)?.(message);
        this.#waiting.delete(message.id);
      }
    }
  }
}
