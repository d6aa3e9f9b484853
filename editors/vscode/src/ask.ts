// A quick fix that asks the user something before it writes.

import * as vscode from "vscode";
import { ResponseError } from "vscode-languageclient";
import { apply } from "./apply.ts";
import { answerRequest, type Answers, type Inquiry, type Question } from "./protocol.ts";
import type { Server } from "./server.ts";
import { reveal } from "./show.ts";
import { withoutIcons, withoutLinks } from "./text.ts";

/** Asks each question in turn, and then makes the fix. Escape leaves everything as it was. */
export async function ask(server: Server, { title, action, questions }: Inquiry): Promise<void> {
  const answers: Answers = {};
  const plan = (more: Answers = {}) =>
    server.request(answerRequest, { ...action, answers: { ...answers, ...more } });
  for (const question of questions) {
    const answer = await input(title, question, (value) => plan({ [question.topic]: value }));
    if (answer === undefined) return;
    answers[question.topic] = answer;
  }
  const result = await plan();
  await apply(server, result.edit, { preview: false });
  await reveal(result.reveal);
}

/** Shows the proposal, selected so that typing replaces it, and why `attempt` refuses an answer. */
export async function input(
  title: string,
  { prompt, value }: Question,
  attempt: (value: string) => Promise<unknown>,
): Promise<string | undefined> {
  return vscode.window.showInputBox({
    title: withoutIcons(title),
    prompt: withoutLinks(prompt),
    value,
    ignoreFocusOut: true,
    validateInput: (typed) =>
      attempt(typed).then(
        () => undefined,
        (error: unknown) =>
          error instanceof ResponseError ? withoutLinks(error.message) : undefined,
      ),
  });
}
