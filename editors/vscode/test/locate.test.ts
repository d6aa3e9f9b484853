import assert from "node:assert/strict";
import { test } from "node:test";
import { locateServer, type Machine, type PathSetting } from "../src/locate.ts";

const BUNDLED = "/ext/server/tsp-unions";
const FILES = [BUNDLED, "/bin/tsp-unions", "/home/me/mine", "/work/theirs", "bin/planted"];

/** The path that is found, or the problem. */
function locate(
  setting: Partial<PathSetting>,
  files = FILES,
  changes: Partial<Machine> = {},
): string {
  const machine = {
    isWindows: false,
    extension: "/ext",
    home: "/home/me",
    searchPath: "bin::/bin",
    isFile: (file: string) => files.includes(file),
    ...changes,
  };
  const found = locateServer({ isTrusted: true, folder: "/work", ...setting }, machine);
  return "path" in found ? found.path : found.problem;
}

test("the bundled server comes first, then the one on PATH", () => {
  assert.equal(locate({}), BUNDLED);
  assert.equal(locate({ user: " " }), BUNDLED);
  assert.equal(locate({ user: 7 }), BUNDLED);
  assert.equal(locate({}, ["/bin/tsp-unions"]), "/bin/tsp-unions");
  assert.match(locate({}, []), /Install the \.vsix for this platform/);
});

test("a setting may be a path or a name", () => {
  assert.equal(locate({ user: "~/mine" }), "/home/me/mine");
  assert.equal(locate({ user: "tsp-unions" }), "/bin/tsp-unions");
  assert.equal(locate({ user: "./theirs" }), "/work/theirs");
  assert.equal(locate({ user: "~/mine", workspace: "${workspaceFolder}/theirs" }), "/work/theirs");
});

test("an untrusted workspace does not choose the binary", () => {
  assert.equal(locate({ isTrusted: false, workspace: "/work/theirs" }), BUNDLED);
  assert.equal(
    locate({ isTrusted: false, user: "~/mine", workspace: "/work/theirs" }),
    "/home/me/mine",
  );
  for (const user of ["./theirs", "${workspaceFolder}/theirs"]) {
    assert.match(locate({ isTrusted: false, user }), /Trust the workspace/);
  }
  assert.match(locate({ isTrusted: false, user: "planted" }), /not on PATH/);
});

test("a wrong setting is an error, and no other server is run in its place", () => {
  assert.match(locate({ user: "/gone" }), /"\/gone", which is not a file.*clear the setting/);
  assert.match(locate({ user: "./theirs", folder: undefined }), /Open a folder/);
});

test("on Windows the binary is an .exe", () => {
  const windows = { isWindows: true, extension: "C:\\ext", searchPath: ".;D:\\bin" };
  const files = ["C:\\ext\\server\\tsp-unions.exe", "D:\\bin\\other.exe", "other.exe"];
  assert.equal(locate({}, files, windows), files[0]);
  assert.equal(locate({ user: "other" }, files, windows), files[1]);
  assert.equal(locate({ user: "D:\\bin\\other.exe" }, files, windows), files[1]);
});
