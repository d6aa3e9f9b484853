// The TextMate grammar, which the build writes out as JSON. The first rule that matches wins.

const raw = String.raw;

/** Whatever is beyond ASCII is a letter, spaces aside. */
const LETTER = raw`(?:[A-Za-z_$]|[^\x00-\x7F\s])`;
const START = raw`(?<![\w$]|[^\x00-\x7F\s])`;
const END = raw`(?!${LETTER}|\d)`;
const NAME = raw`(?:${LETTER}(?:${LETTER}|\d)*+|\x60(?:[^\x60\\]|\\.)*+\x60)`;
const PATH = raw`${NAME}(?:\.${NAME})*`;
const BEFORE_COLON = raw`(?=\s*\??\s*:(?!:))`;

const scope = (name: string) => ({ name: `${name}.typespec` });
const token = (name: string, match: string) => ({ ...scope(name), match });
const include = (...names: string[]) => names.map((name) => ({ include: `#${name}` }));
const words = (list: string) => `${START}(?:${list.replaceAll(" ", "|")})${END}`;

/** A keyword and the name that it declares. */
const declaration = (keywords: string, name: string, pattern = NAME) => ({
  match: raw`(${words(keywords)})\s+(?!${words("extends is")})(${pattern})`,
  captures: { 1: scope("keyword.other"), 2: scope(name) },
});

const string = (name: string, begin: string, end: string) => ({
  ...scope(name),
  begin,
  end,
  patterns: [
    token("constant.character.escape", raw`\\.`),
    {
      ...scope("meta.template.expression"),
      begin: raw`\$\{`,
      end: raw`\}`,
      captures: { 0: scope("punctuation.definition.template-expression") },
      contentName: "meta.embedded.line.typespec",
      patterns: include("code"),
    },
  ],
});

const repository = {
  code: {
    patterns: include(
      "comment",
      "directive",
      "decorator",
      "member",
      "string",
      "number",
      "enum",
      "declaration",
      "keyword",
      "name",
      "block",
      "punctuation",
    ),
  },
  comment: {
    patterns: [
      token("comment.line.double-slash", "//.*"),
      {
        ...scope("comment.block.documentation"),
        begin: raw`/\*\*(?!/)`,
        end: raw`\*/`,
        patterns: [
          {
            match: raw`(?<=[\s*])(@(?:param|prop|template))\s+(${NAME})`,
            captures: { 1: scope("storage.type.tag"), 2: scope("variable.other") },
          },
          token("storage.type.tag", raw`(?<=[\s*])@[A-Za-z]+`),
        ],
      },
      { ...scope("comment.block"), begin: raw`/\*`, end: raw`\*/` },
    ],
  },
  directive: token("keyword.control.directive", `#${NAME}`),
  decorator: token("entity.name.function.decorator", `@@?(?:${PATH})?`),
  // Before the keywords, since `model: string` is a property.
  member: token("variable.other.property", NAME + BEFORE_COLON),
  string: {
    patterns: [
      string("string.quoted.triple", '"""', '"""'),
      // It ends with its line, so that a half-typed one does not colour the rest of the file.
      string("string.quoted.double", '"', '"|$'),
    ],
  },
  number: token("constant.numeric", raw`0x\h+|0b[01]+|[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?`),
  enum: {
    begin: raw`(${words("enum")})\s*(${NAME})?\s*\{`,
    beginCaptures: { 1: scope("keyword.other"), 2: scope("entity.name.type") },
    end: raw`\}`,
    patterns: [
      ...include("comment", "directive", "decorator", "string", "number"),
      { begin: raw`\(`, end: raw`\)`, patterns: include("arguments") },
      {
        match: raw`(\.\.\.)\s*(${PATH})`,
        captures: { 1: scope("keyword.operator"), 2: scope("entity.name.type") },
      },
      token("variable.other.enummember", NAME),
      ...include("punctuation"),
    ],
  },
  arguments: {
    patterns: [
      { begin: raw`\(`, end: raw`\)`, patterns: include("arguments") },
      ...include("code"),
    ],
  },
  declaration: {
    patterns: [
      declaration("model scalar union enum interface alias", "entity.name.type"),
      declaration("op dec fn init", "entity.name.function"),
      declaration("const", "variable.other.constant"),
      declaration("namespace using", "entity.name.namespace", PATH),
    ],
  },
  keyword: {
    patterns: [
      token("keyword.control.import", words("import")),
      token("storage.modifier", words("extern internal auto") + raw`(?=\s+${LETTER})`),
      token(
        "keyword.other",
        words(
          "model scalar union enum interface alias op dec fn init const namespace using extends is valueof typeof",
        ),
      ),
      token("constant.language", words("true false null")),
      token("support.type.primitive", words("void never unknown")),
    ],
  },
  name: {
    patterns: [
      // What follows a dot is a name, whatever it spells.
      {
        match: raw`(\.|::)(${NAME})(?!\()`,
        captures: { 1: scope("punctuation.accessor"), 2: scope("entity.name.type") },
      },
      token("entity.name.function", raw`${NAME}(?=(?:<[^()<>]*>)?\()`),
      token("entity.name.type", NAME),
    ],
  },
  // Braces are paired so that the right one closes a gap in a string.
  block: { begin: raw`#?\{`, end: raw`\}`, patterns: include("code") },
  punctuation: {
    patterns: [
      token("keyword.operator", raw`\.\.\.|=>|[|&=?]`),
      token("punctuation.separator", "[,;:]"),
    ],
  },
};

export const grammar = {
  name: "TypeSpec",
  // Not `source.tsp`: that would replace the official extension's grammar wherever it is embedded.
  scopeName: "source.typespec",
  patterns: include("code"),
  repository,
};
