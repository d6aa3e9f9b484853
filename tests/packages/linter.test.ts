// The packed npm package as a linter library, in the real `tsp compile` and `tsp-server`.

import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-jsonrpc/node";
import type { CodeAction, PublishDiagnosticsParams } from "vscode-languageserver-protocol";
import { DESCRIPTIONS } from "../../npm/tsp-unions/linter/rules.mjs";
import { BINARY, PETS, read, shop } from "../editors/support/files.ts";
import { installLibrary, official, RECOMMENDED } from "./library.ts";

const root = installLibrary(shop({ "tspconfig.yaml": RECOMMENDED }));
const installed = path.join(
  root,
  `node_modules/tsp-unions-${process.platform}-${process.arch}/tsp-unions`,
);

/** A further project, which finds the packages of the folder above it. */
function project(name: string, files: Record<string, string>): string {
  const folder = path.join(root, name);
  mkdirSync(folder);
  for (const [file, text] of Object.entries({ "tspconfig.yaml": RECOMMENDED, ...files })) {
    writeFileSync(path.join(folder, file), text);
  }
  return folder;
}

/** The exit status, and the first line of each diagnostic. */
function compile(cwd: string, ...options: string[]) {
  const command = official("tsp", "compile", "main.tsp", "--no-emit", "--pretty=false", ...options);
  const { status, stdout } = spawnSync(...command, { cwd, encoding: "utf8" });
  const lines = stdout.split("\n").filter((line) => /(^| - )(error|warning) [\w/-]+: /.test(line));
  return { status, lines: lines.sort() };
}

/** The same lines, made from what `check` reports. */
function checked(cwd: string): string[] {
  const args = ["check", "main.tsp", "--format", "json"];
  const { stdout } = spawnSync(BINARY, args, { cwd, encoding: "utf8" });
  const found = JSON.parse(stdout) as Record<string, string>[];
  const lines = found.map(
    ({ file, line, column, severity, code, message }) =>
      `${[file, line, column].join(":")} - ${[severity, code].join(" ")}: ${String(message)}`,
  );
  return lines.sort();
}

const brief = (line: string) => line.replace(/: .*/, "");

test("the library has the binary's rules", () => {
  const lines = execFileSync(BINARY, ["explain"], { encoding: "utf8" }).trim().split("\n");
  const rules = lines
    .map((line) => /^tsp-unions\/(\S+) +(.*)/.exec(line)?.slice(1) ?? [line])
    .filter(([name]) => name !== "syntax-error" && name !== "unresolved");
  assert.deepEqual(Object.entries(DESCRIPTIONS), rules);
});

test("the example gets the warnings of `check`, from one run of the binary", (t) => {
  renameSync(installed, `${installed}.real`);
  t.after(() => {
    renameSync(`${installed}.real`, installed);
  });
  const counting = '#!/bin/sh\necho run >>runs.log\nexec "$0.real" "$@"\n';
  writeFileSync(installed, counting, { mode: 0o755 });
  const expected = checked(root);
  assert.equal(expected.length, 4);
  assert.deepEqual(compile(root), { status: 0, lines: expected });
  assert.equal(read(root, "runs.log"), "run\n");
});

test("each warning is at its place, whatever the line ends and the characters before it", () => {
  const text = `\uFEFF${PETS}/* \u{1F408} */ union Either { Cat, Dog }\nalias Leading =\n  | Cat\n  | string[];\n`;
  const folder = project("places", {
    "main.tsp": `${text}model Holder { a: Leading }\n`.replaceAll("\n", "\r\n"),
  });
  const expected = checked(folder);
  assert.equal(expected.length, 4);
  assert.deepEqual(compile(folder).lines, expected);
});

test("`#suppress`, `disable`, `ignore` and an overlay each take a warning away", () => {
  const folder = project("quiet", {
    "main.tsp": `${PETS}model More {
      #suppress "tsp-unions/discriminated-union" "Read by hand."
      suppressed: Cat | Dog;
      ignored: Cat | Dog;
      addressed: Cat | Dog;
    }`,
    "client.tsp": `import "./main.tsp";
      import "@azure-tools/typespec-client-generator-core";
      @@Azure.ClientGenerator.Core.alternateType(Pets.More.addressed, Pets.Cat, "csharp");`,
    "tsp-unions.yaml": "ignore:\n  Pets.More.ignored: Not shipped.\n",
    "tspconfig.yaml": `${RECOMMENDED}  disable:\n    tsp-unions/non-discriminated-union: Later.\n`,
  });
  const { status, lines } = compile(folder, "--warn-as-error");
  assert.deepEqual(lines.map(brief), ["main.tsp:4:8 - error tsp-unions/discriminated-union"]);
  assert.equal(status, 1);
});

test("a rule that `check` does not fail on is reported only when it is asked for", () => {
  const folder = project("notes", {
    "main.tsp": `model Cat { purrs: boolean } model Dog { barks: boolean }
@discriminated union Pet { cat: Cat, dog: Dog }
model Event { type: "a" | "b" | "c"; a?: Cat; b?: Dog; c?: string; d?: string; }`,
  });
  assert.deepEqual(compile(folder, "--warn-as-error"), { status: 0, lines: [] });
  writeFileSync(path.join(folder, "tspconfig.yaml"), RECOMMENDED.replace("recommended", "all"));
  assert.deepEqual(
    compile(folder).lines.map((line) => /tsp-unions\/([\w-]+)/.exec(line)?.[1]),
    ["untyped-discriminated", "flattened-variants"],
  );
});

test("a wrong config or a missing binary is one error that says what is wrong", (t) => {
  const folder = project("wrong", { "main.tsp": PETS, "tsp-unions.yaml": "ignor: {}\n" });
  const expectError = (message: RegExp) => {
    const { status, lines } = compile(folder);
    assert.deepEqual([status, lines.map(brief)], [1, ["error tsp-unions/failed"]]);
    assert.match(lines.join(), message);
  };
  expectError(/tsp-unions\.yaml:1.*`ignor`/);

  rmSync(path.join(folder, "tsp-unions.yaml"));
  renameSync(installed, `${installed}.real`);
  t.after(() => {
    renameSync(`${installed}.real`, installed);
  });
  expectError(/is missing.*npm install --save-optional/);
});

/** What the official server reports for text that is not saved, and its quick fixes for the first. */
async function served(folder: string, text: string, env: NodeJS.ProcessEnv = {}) {
  const child = spawn(...official("tsp-server", "--stdio"), { env: { ...process.env, ...env } });
  const server = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  try {
    server.onRequest(() => null);
    const published = new Promise<PublishDiagnosticsParams>((resolve, reject) => {
      server.onNotification("textDocument/publishDiagnostics", resolve);
      child.on("exit", reject);
    });
    server.listen();
    const rootUri = pathToFileURL(folder).href;
    const textDocument = { uri: `${rootUri}/main.tsp`, languageId: "typespec", version: 1, text };
    await server.sendRequest("initialize", { processId: null, rootUri, capabilities: {} });
    await server.sendNotification("initialized", {});
    await server.sendNotification("textDocument/didOpen", { textDocument });
    const { diagnostics } = await published;
    const [first] = diagnostics;
    if (!first) return { diagnostics, fixes: [] };
    const request = { textDocument, range: first.range, context: { diagnostics: [first] } };
    const actions = await server.sendRequest<CodeAction[]>("textDocument/codeAction", request);
    const fixes = actions.map((it) => server.sendRequest<CodeAction>("codeAction/resolve", it));
    return { diagnostics, fixes: await Promise.all(fixes) };
  } finally {
    server.dispose();
    child.kill();
  }
}

test("the official server reports on unsaved text, and puts `#suppress` where it is allowed", async () => {
  const folder = project("unsaved", { "main.tsp": PETS });
  const text = "// \uD800\nmodel Box {\n  size:\n    | string\n    | int32;\n}\n";
  const { diagnostics, fixes } = await served(folder, text);
  assert.deepEqual(
    diagnostics.map(({ code, range }) => [code, range.start.line, range.end]),
    [["tsp-unions/non-discriminated-union", 3, { line: 4, character: 11 }]],
  );
  assert.match(JSON.stringify(fixes), /"start":\{"line":2,"character":0\}.*#suppress/);

  const silent = await served(folder, text, { TSP_UNIONS_IN_TSP_SERVER: "off" });
  assert.deepEqual(silent.diagnostics, []);
});
