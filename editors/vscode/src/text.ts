// Wording, and keeping a spec's text as text where VS Code would read markup in it.

/** For code lenses and titles, where `$(name)` draws an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll("$(", "$\u200b(");
}

/** For notifications, where `[text](command:…)` is a live link, and there is no escape. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

const MAX_RELATED = 3;

/** Cuts a diagnostic's related places, which stand above our hover and would push it out of sight. */
export function shorten(related: { message: string }[]): void {
  const dropped = related.splice(MAX_RELATED).length;
  const last = related.at(-1);
  if (last && dropped > 0) last.message += ` (and ${count(dropped, "more place")})`;
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
