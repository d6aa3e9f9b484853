// At the top.

/* Before. */ model A { // After the brace.
  a: b; // After a member.

  // Above a member.
  c: /* After the colon. */ d;

  @e // After a decorator.
  f: g;

  @h
  // Under a decorator.
  i: j;
  // At the end.
}
model Empty {
  // Only this.
}
/**
 * A doc comment
 *   with stars.
 */
enum B {
  a: 1 /* One. */,
  b,
}
/*
   No stars,
     so no change.
*/
alias C =
  | "a" // The first.
  | "b" // The second.
  | "c";
op d(
  // The only parameter.
  e: f,
): g;

// At the very end.
