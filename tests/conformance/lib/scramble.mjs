// Changes what stands between the tokens of a valid file.

/** Matches what tells each added comment from the others. */
export const MARK = /§\d+/g;

const SPACES = [" ", " ", " ", "   ", "\t", "\n", "\n", "\n\n", " \n\n\n  "];
const COMMENTS = [" /* § */ ", " // §\n", "\n// §\n", "\n\n// §\n\n", "\n/* § */\n", "\n/* § */ "];

// A directive, a comment and a string with all its gaps each count as one token.
const TOKEN = new RegExp(
  [
    String.raw`\s+`,
    String.raw`//.*\n?|/\*[^]*?\*/|#(?:suppress|deprecated)\b.*\n`,
    String.raw`"""(?:\\.|[^])*?"""|"(?:\\.|\$\{.*?\}|.)*?"`,
    "`(?:\\\\.|.)*?`",
    String.raw`[+-]?\d[\w.]*(?:[+-]\d+)?|[\w$\u00a0-\uffff]+|@@|#[{[]|\.\.\.|::|=>|[^]`,
  ].join("|"),
  "g",
);

export function scrambled(text, random) {
  const tokens = text.match(TOKEN) ?? [];
  const space = () => random.pick(SPACES);
  const vary = (token) => (/^\s/.test(token) ? space() : random.oneIn(4) ? space() + token : token);
  return tokens.map(vary).join("");
}

/** Adds some comments, each after a token that matches `after`. */
export function withComments(text, random, count, after) {
  const tokens = text.match(TOKEN) ?? [];
  const places = [...tokens.keys()].filter((index) => after.test(tokens[index]));
  random.sample(places, count).forEach((place, number) => {
    tokens[place] += random.pick(COMMENTS).replace("§", `§${number}`);
  });
  return tokens.join("");
}

/** Two texts for each token, with a comment after it. */
export function withEachComment(text, random) {
  const tokens = text.match(TOKEN) ?? [];
  const withComment = (index, comment) =>
    tokens.with(index, tokens[index] + comment.replace("§", "§0")).join("");
  const places = [...tokens.keys()].filter((index) => /\S/.test(tokens[index]));
  return places.flatMap((index) => random.sample(COMMENTS, 2).map((it) => withComment(index, it)));
}
