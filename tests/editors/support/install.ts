import { execFileSync } from "node:child_process";
import path from "node:path";

/** Installs whatever is missing, and gives code-server's folder. */
export function installEditors(): string {
  const script = path.join(import.meta.dirname, "../install.sh");
  return execFileSync("bash", [script], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  }).trim();
}
