// The generated client talks to a server on loopback, which checks the bytes that arrive.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { promisify } from "node:util";
import { build, fixWithCSharp, skip, workspace } from "./sdk.mjs";

/** What the server answers, in order. */
const ANSWERS = {
  "/orders": [
    '{"approval":{"above":5},"offers":["b","c"],"plan":{"title":"t"}}',
    '{"approval":[1.0],"offers":7,"plan":{"novel":true}}',
    "{}",
  ],
  "/messages": ['{"content":[{"text":"f","extra":"g"}],"single":{"newer":1}}', "{}"],
};

test("a client sends what the spec says, in bodies, parts, queries, headers and paths", { skip }, async (t) => {
  const folder = workspace(t);
  cpSync(join(import.meta.dirname, "wire"), join(folder, "spec"), { recursive: true });
  const { said, entry } = fixWithCSharp(folder);
  const left = [...said.split("Left:")[1].matchAll(/^ {2}(Wire\.\S+)/gm)].map(([, id]) => id);
  assert.deepEqual(left, ["Wire.Size", "Wire.Upload.scale", "Wire.note.body"]);
  const { dll } = await build(folder, entry, { program: "Caller.cs" });

  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push({ url: request.url, headers: request.headers, body: await text(request) });
    const answer = ANSWERS[request.url]?.shift();
    response.writeHead(answer ? 200 : 204, { "content-type": "application/json" }).end(answer);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close());
  const address = `http://127.0.0.1:${server.address().port}`;
  const { stdout } = await promisify(execFile)("dotnet", [dll, address], { env: { ...process.env, NO_PROXY: "127.0.0.1" } });

  assert.deepEqual(stdout.trimEnd().split(/\r?\n/), [
    "limit 5, preset False, names b+c",
    "readings t and t",
    "patch g, f",
    "null is refused",
  ]);
  const bodies = (url) => requests.filter((request) => request.url === url).map(({ body }) => body);
  assert.deepEqual(bodies("/orders"), [
    '{"approval":"always","offers":{"names":["a"]}}',
    '{"approval":{"above":5},"offers":{"names":["b","c"]},"plan":{"title":"t"}}',
    '{"approval":[1.0],"offers":7,"plan":{"novel":true}}',
  ]);
  assert.deepEqual(bodies("/messages").map((body) => JSON.parse(body)), [
    { content: [{ text: "a", bold: true }, { text: "e" }], single: { text: "c", bold: true }, keyed: { k: { text: "d", bold: true } } },
    { content: 'plain "text"', single: { newer: 1, more: 2 } },
  ]);
  assert.deepEqual(bodies("/pictures"), ['{"size":3}']);

  const searches = requests.filter(({ url }) => url.startsWith("/search"));
  assert.deepEqual(searches.map(({ url, headers }) => [url, headers["x-wait"]]), [
    ["/search/a%20b?limit=5&tag=x&tag=y&ids=1%2C2", "1.5"],
    ["/search/7?limit=all&tag=z&ids=none", "true"],
  ]);

  const { headers, body } = requests.find(({ url }) => url === "/uploads");
  const parts = body.split(`--${headers["content-type"].match(/boundary="?([^"]+)/)[1]}`).slice(1, -1);
  const read = (part) => [/ name="?(\w+)/, /Content-Type: ([^;\r]+)/, /\r\n\r\n(.*)\r\n$/s].map((it) => part.match(it)?.[1]);
  assert.deepEqual(parts.map(read), [
    ["file", "image/png", "bytes"],
    ["edit", "application/json", '{"edit":"crop","width":4}'],
    ["size", "text/plain", "auto"],
    ["scale", "text/plain", "1.5"],
    ["order", "application/json", '{"approval":{"above":9}}'],
  ]);
  assert.match(parts[0], /filename="?a\.png/);
});
