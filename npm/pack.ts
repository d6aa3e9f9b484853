// Packs the launcher, and the package with one platform's binary:
//   npm run pack:npm -- --binary FILE [--platform linux-x64] [--out FOLDER] [--for-registry]

import { exec } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { copyBinary, inStage, packOptions } from "./packing.ts";
import launcher from "./tsp-unions/package.json" with { type: "json" };

const { binary, platform, out, forRegistry } = packOptions();
const [os, cpu] = platform.split("-");

await inStage(async (stage) => {
  const manifest = {
    name: `${launcher.name}-${platform}`,
    version: launcher.version,
    description: `The tsp-unions binary for ${platform}`,
    license: launcher.license,
    os: [os],
    cpu: [cpu],
    libc: os === "linux" ? ["glibc"] : undefined,
    preferUnplugged: true,
  };
  writeFileSync(path.join(stage, "package.json"), JSON.stringify(manifest, null, 2));
  copyBinary(binary, stage, platform);
  await pack(stage);
});

await inStage(async (stage) => {
  cpSync(path.join(import.meta.dirname, "tsp-unions"), stage, { recursive: true });
  if (!forRegistry) {
    writeFileSync(path.join(stage, "package.json"), JSON.stringify(standalone(), null, 2));
  }
  await pack(stage);
});

/**
 * The launcher's manifest for an install from files. npm would look for optional dependencies in
 * the registry, leave them out of the lock file, and then refuse that file in `npm ci`. It looks
 * for no optional peer.
 */
function standalone(): object {
  const { optionalDependencies: peerDependencies, ...rest } = launcher;
  const optional = Object.keys(peerDependencies).map((name) => [name, { optional: true }] as const);
  return { ...rest, peerDependencies, peerDependenciesMeta: Object.fromEntries(optional) };
}

async function pack(cwd: string): Promise<void> {
  // Through a shell, since npm is a script on Windows.
  const env = { ...process.env, npm_config_pack_destination: out };
  const { stdout } = await promisify(exec)("npm pack --loglevel=error", { cwd, env });
  console.log(path.join(out, stdout.trim()));
}
