// What packing for npm and for VS Code have in common. Both spell platforms as Node does.

import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import launcher from "./tsp-unions/package.json" with { type: "json" };

export const REPOSITORY = path.dirname(import.meta.dirname);

export const PLATFORMS = Object.keys(launcher.optionalDependencies).map((name) =>
  name.slice(`${launcher.name}-`.length),
);

interface PackOptions {
  binary: string;
  platform: string;
  out: string;
  /** Whether the npm launcher is to get its binary from the registry. */
  forRegistry: boolean;
}

/** The command line's options. By default, the release build is packed for this machine. */
export function packOptions(): PackOptions {
  const host = `${process.platform}-${process.arch}`;
  const { values } = parseArgs({
    options: {
      binary: {
        type: "string",
        default: path.join(REPOSITORY, "target/release", binaryName(host)),
      },
      platform: { type: "string", default: host },
      out: { type: "string", default: path.join(REPOSITORY, "dist") },
      "for-registry": { type: "boolean", default: false },
    },
  });
  if (!PLATFORMS.includes(values.platform)) {
    throw new Error(`${values.platform} is not one of the platforms: ${PLATFORMS.join(", ")}`);
  }
  mkdirSync(values.out, { recursive: true });
  const { binary, platform, out, "for-registry": forRegistry } = values;
  return { binary, platform, out: path.resolve(out), forRegistry };
}

/** Gives `pack` a temporary folder that has the licence in it. */
export async function inStage(pack: (stage: string) => Promise<void>): Promise<void> {
  const stage = mkdtempSync(path.join(tmpdir(), "tsp-unions-pack-"));
  try {
    copyFileSync(path.join(REPOSITORY, "LICENSE"), path.join(stage, "LICENSE"));
    await pack(stage);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

export function copyBinary(binary: string, folder: string, platform: string): void {
  const copy = path.join(folder, binaryName(platform));
  copyFileSync(binary, copy);
  // A build artifact that was downloaded has lost its mode.
  chmodSync(copy, 0o755);
}

function binaryName(platform: string): string {
  return platform.startsWith("win32") ? "tsp-unions.exe" : "tsp-unions";
}
