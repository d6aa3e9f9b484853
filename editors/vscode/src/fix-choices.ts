// What the user is asked before a fix, and told after it.

import { count } from "./text.ts";

export interface Choice {
  label: string;
  detail: string;
  unsafe: boolean;
  /** Whether the folder of C# is to be asked for. */
  writesCSharp?: boolean;
}

/**
 * Given how many fixes there are without and with the unsafe ones, and whether a folder of C#
 * would make more of them safe. None: nothing to ask.
 */
export function choices(safe: number, all: number, lacksFolder = false): Choice[] {
  if (all <= safe) return [];
  const risky = all - safe;
  const who = safe > 0 ? `${risky} of them` : risky === 1 ? "It" : "They";
  const everything = {
    label: safe > 0 ? `Apply all ${all} fixes` : `Apply ${fixes(all, "unsafe")}`,
    detail: `${who} will need a hand-written C# serializer to read and write the right JSON.`,
    unsafe: true,
  };
  const onlySafe = {
    label: `Apply ${fixes(safe, "safe")}`,
    detail: "No hand-written C# is needed.",
    unsafe: false,
  };
  const withCSharp = {
    label: "Write the overlays and their C#…",
    detail: "Asks for the SDK's folder of hand-written C#, and keeps it in tsp-unions.yaml.",
    unsafe: false,
    writesCSharp: true,
  };
  return [...(lacksFolder ? [withCSharp] : []), ...(safe > 0 ? [onlySafe] : []), everything];
}

export function summary(fixed: number, left: number): string {
  if (fixed === 0 && left === 0) return "There is nothing to fix.";
  const done = fixed > 0 ? `Fixed ${count(fixed, "problem")}.` : "Nothing was fixed.";
  return left > 0 ? `${done} ${left} left.` : done;
}

function fixes(number: number, kind: string): string {
  return `${number} ${kind} ${number === 1 ? "fix" : "fixes"}`;
}
