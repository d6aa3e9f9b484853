// Which binary to run. An untrusted workspace has no say in it.

import { statSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";

/** The values of `tspUnions.server.path`, and the workspace that they are read in. */
export interface PathSetting {
  user?: unknown;
  workspace?: unknown;
  isTrusted: boolean;
  folder?: string | undefined;
}

export interface Machine {
  isWindows: boolean;
  extension: string;
  home: string;
  searchPath: string;
  isFile: (path: string) => boolean;
}

export type Located = { path: string } | { problem: string };

/** The configured binary, or else the bundled one, or else the one on PATH. */
export function locateServer(setting: PathSetting, machine: Machine): Located {
  const chosen = (setting.isTrusted ? setting.workspace : undefined) ?? setting.user;
  if (typeof chosen === "string" && chosen.trim() !== "") {
    return locateConfigured(chosen.trim(), setting, machine);
  }
  const bundled = paths(machine).join(machine.extension, "server", "tsp-unions");
  return (
    firstFile([bundled, ...onSearchPath("tsp-unions", machine)], machine) ?? {
      problem:
        "This copy of the extension has no server, and there is no tsp-unions on PATH. Install the .vsix for this platform, or set tspUnions.server.path.",
    }
  );
}

export function currentMachine(extension: string): Machine {
  const isFile = (file: string) => {
    try {
      return statSync(file).isFile();
    } catch {
      return false;
    }
  };
  const isWindows = process.platform === "win32";
  return { isWindows, extension, home: homedir(), searchPath: process.env.PATH ?? "", isFile };
}

function locateConfigured(value: string, setting: PathSetting, machine: Machine): Located {
  const problem = (what: string) => ({
    problem: `tspUnions.server.path is "${value}", which ${what}, or clear the setting to use the bundled server.`,
  });
  if (!/[\\/]/.test(value)) {
    return (
      firstFile(onSearchPath(value, machine), machine) ?? problem("is not on PATH. Correct it")
    );
  }
  let file = value
    .replace(/^~(?=[\\/])/, () => machine.home)
    .replace(/^\$\{workspaceFolder\}/, ".");
  if (!paths(machine).isAbsolute(file)) {
    if (setting.folder === undefined) return problem("is relative. Open a folder");
    // Even from the user's own settings, this would run whatever the workspace has put there.
    if (!setting.isTrusted) return problem("depends on the workspace. Trust the workspace");
    file = paths(machine).join(setting.folder, file);
  }
  return firstFile([file], machine) ?? problem("is not a file. Correct it");
}

/** Relative entries are left out, since they would be looked up in the workspace. */
function onSearchPath(name: string, machine: Machine): string[] {
  const rules = paths(machine);
  const folders = machine.searchPath.split(rules.delimiter).filter((it) => rules.isAbsolute(it));
  return folders.map((folder) => rules.join(folder, name));
}

function firstFile(files: string[], machine: Machine): Located | undefined {
  const named = files.map((it) => (machine.isWindows && !/\.exe$/i.test(it) ? `${it}.exe` : it));
  const found = named.find(machine.isFile);
  return found === undefined ? undefined : { path: found };
}

function paths(machine: Machine): typeof path {
  return machine.isWindows ? path.win32 : path.posix;
}
