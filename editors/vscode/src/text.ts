// Wording, and keeping a spec's text as text where VS Code would read markup in it.

/** For code lenses, where `$(name)` draws an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll("$(", "$\u200b(");
}

/** For notifications, where `[text](command:…)` is a live link, and there is no escape. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
