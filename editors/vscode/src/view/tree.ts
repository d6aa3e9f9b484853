// The inventory as a tree by category and file, and the words on its rows.

import type { Category, Union } from "../protocol.ts";

export type Node = Group | Leaf;

export interface Group {
  kind: "category" | "file";
  id: string;
  label: string;
  description: string;
  tooltip: string;
  children: Node[];
}

export interface Leaf {
  kind: "union";
  id: string;
  label: string;
  description: string;
  tooltip: string;
  state: State;
  union: Union;
}

export type State = "to fix" | "upstream" | "unresolved" | "addressed" | "not reported";

const CATEGORIES: [Category, string][] = [
  [1, "Discriminated"],
  [2, "Non-discriminated"],
  [3, "Shorthand"],
  ["correct", "Correct, but untyped in C#"],
  ["unresolved", "Unresolved"],
];

const STATES: Record<State, string> = {
  "to fix": "To fix: C# gets it as BinaryData.",
  upstream: "To fix upstream: only a change to the base spec can type it.",
  unresolved: "It depends on something that does not resolve.",
  addressed: "Addressed by an overlay.",
  "not reported": "Not reported: it is ignored or suppressed, or its rule is off.",
};

/** `pathOf` gives the path to show for a URI, with `/` between its parts. */
export function buildTree(unions: Union[], pathOf: (uri: string) => string): Group[] {
  const folder = commonFolder(unions.map((union) => pathOf(union.location.uri)));
  return CATEGORIES.flatMap(([category, label]): Group[] => {
    const members = unions.filter((union) => union.category === category);
    if (members.length === 0) return [];
    const children = [...byFile(members)].map(([uri, inFile]): Group => {
      const [id, path] = [`${category} ${uri}`, pathOf(uri)];
      return {
        kind: "file",
        id,
        label: path.slice(folder.length),
        description: counts(inFile),
        tooltip: path,
        children: leaves(id, inFile),
      };
    });
    return [
      {
        kind: "category",
        id: String(category),
        label,
        description: counts(members),
        tooltip: label,
        children,
      },
    ];
  });
}

function leaves(parent: string, unions: Union[]): Leaf[] {
  // Two projects may share a file, and VS Code refuses a tree that repeats an id.
  const distinct = new Map(unions.map((union) => [union.id, union]));
  return [...distinct.values()].map((union) => {
    const state = stateOf(union);
    return {
      kind: "union",
      id: `${parent} ${union.id}`,
      label: union.label,
      description: state === "to fix" ? union.raw : `${state} · ${union.raw}`,
      tooltip: `${union.id}\n${union.raw}\n\n${STATES[state]}`,
      state,
      union,
    };
  });
}

function stateOf(union: Union): State {
  if (union.addressed) return "addressed";
  if (union.category === "unresolved") return "unresolved";
  if (!union.reported) return "not reported";
  return union.tier === 3 ? "upstream" : "to fix";
}

function counts(unions: Union[]): string {
  const reported = unions.filter((union) => union.reported).length;
  const addressed = unions.filter((union) => union.addressed && !union.reported).length;
  const parts: [number, string][] = [
    [reported, "to fix"],
    [addressed, "addressed"],
    [unions.length - reported - addressed, "not reported"],
  ];
  return parts
    .filter(([number]) => number > 0)
    .map(([number, what]) => `${number} ${what}`)
    .join(", ");
}

function byFile(unions: Union[]): Map<string, Union[]> {
  const files = new Map<string, Union[]>();
  for (const union of unions) {
    const inFile = files.get(union.location.uri) ?? [];
    inFile.push(union);
    files.set(union.location.uri, inFile);
  }
  return files;
}

/** What all paths start with, which a narrow view has no room for. */
function commonFolder(paths: string[]): string {
  let folder = paths[0]?.replace(/[^/]*$/, "") ?? "";
  for (const path of paths) {
    while (!path.startsWith(folder)) folder = folder.replace(/[^/]*\/$/, "");
  }
  return folder;
}
