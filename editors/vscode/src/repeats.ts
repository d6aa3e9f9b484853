// Finds those of our diagnostics that the official extension shows too, through our linter library.

/** What is compared of a diagnostic. */
export interface Squiggle {
  code?: string | number | { value: string | number };
  message: string;
  range: { start: { line: number; character: number } };
}

/**
 * Ours, without those that another source shows for the same rule. Each of theirs stands for one of ours.
 *
 * The official server answers later than ours does. Until then an edit has moved its squiggles, or
 * outdated their words, so either the same message or the same start is enough.
 */
export function withoutRepeats<T extends Squiggle>(ours: T[], theirs: Squiggle[]): T[] {
  const start = ({ range: { start } }: Squiggle) => `${start.line}:${start.character}`;
  const clues = [
    (it: Squiggle) => `${start(it)} ${it.message}`,
    (it: Squiggle) => it.message,
    start,
  ];
  for (const clue of clues) {
    const key = (it: Squiggle) => `${codeOf(it)} ${clue(it)}`;
    [ours, theirs] = [unmatched(ours, theirs, key), unmatched(theirs, ours, key)];
  }
  return ours;
}

function unmatched<T extends Squiggle>(
  these: T[],
  those: Squiggle[],
  key: (it: Squiggle) => string,
): T[] {
  const left = new Map<string, number>();
  for (const it of those) left.set(key(it), (left.get(key(it)) ?? 0) + 1);
  return these.filter((it) => {
    const count = left.get(key(it)) ?? 0;
    left.set(key(it), count - 1);
    return count <= 0;
  });
}

export function codeOf({ code }: Squiggle): string {
  return String(typeof code === "object" ? code.value : code);
}
