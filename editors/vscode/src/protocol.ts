// What the server adds to LSP. docs/server.md describes each message.

import { NotificationType, RequestType } from "vscode-languageclient";
import type { Location, WorkspaceEdit } from "vscode-languageclient";

export type Category = 1 | 2 | 3 | "correct" | "unresolved";

export interface Union {
  id: string;
  label: string;
  raw: string;
  category: Category;
  title: string;
  tier: 1 | 2 | 3 | null;
  addressed: boolean;
  reported: boolean;
  fixable: boolean;
  location: Location;
}

export interface Status {
  reported: number;
  addressed: number;
  projects: number;
}

export interface FixParams {
  uri?: string;
  unsafe: boolean;
  ids?: string[];
  answers?: Answers;
}

export interface FixResult {
  edit: WorkspaceEdit | null;
  reveal: Location[];
  fixed: number;
  left: { id: string; reason: string }[];
  /** Asks for the folder of C#, with which more could be fixed. */
  question?: Question;
}

/** What we can ask the user. */
export const TOPICS = ["reason", "name", "folder"] as const;

export interface Question {
  topic: (typeof TOPICS)[number];
  prompt: string;
  value: string;
}

export type Answers = Partial<Record<Question["topic"], string>>;

/** A quick fix that waits for answers. Only the server reads `action`. */
export interface Inquiry {
  title: string;
  action: object;
  questions: Question[];
}

export interface GeneratedText {
  title: string;
  language: string;
  text: string;
}

export const inventoryRequest = new RequestType<object, { unions: Union[] }, void>(
  "tspUnions/inventory",
);
export const fixRequest = new RequestType<FixParams, FixResult, void>("tspUnions/fixAll");
export const answerRequest = new RequestType<
  { answers: Answers },
  { edit: WorkspaceEdit; reveal: Location[] },
  void
>("tspUnions/answer");
export const reportRequest = new RequestType<{ uri?: string }, { markdown: string }, void>(
  "tspUnions/report",
);
export const statusNotification = new NotificationType<Status>("tspUnions/status");
export const besideOfficialNotification = new NotificationType<{ active: boolean }>(
  "tspUnions/besideOfficial",
);
