/**
 * @file TypeSpec 1.18.
 *
 * A little more is accepted than the compiler accepts, wherever that keeps the tree of a faulty
 * file useful: a decorator on an alias, a late import, a keyword as a name.
 */

// `valueof`, `=>` and `is` take as much to their right as they can.
const PREC = { open: 1, union: 2, intersection: 3, array: 4, typeof: 5, name: 6 };

const LETTER =
  "a-zA-Z_$\\u00a0-\\u200d\\u2010-\\u2027\\u202a-\\ud7ff\\uf900-\\ufffc\\u{10000}-\\u{effff}";

// The text of a string up to its closing quotes, or up to the next `${`.
const LINE_TEXT = String.raw`(\$*([^"\\$\{\r\n]|\\[^\r\n])|\{)*`;
const LINE_END = String.raw`${LINE_TEXT}\$*"`;
const LINE_GAP = String.raw`${LINE_TEXT}\$+\{`;
const QUOTES = String.raw`(""?)?(\$+""?)*`;
const BLOCK_TEXT = String.raw`(${QUOTES}(\$*([^"\\$\{]|\\(.|\n))|\{))*`;
const BLOCK_END = String.raw`${BLOCK_TEXT}((""?)?\$+)*"""`;
const BLOCK_GAP = String.raw`${BLOCK_TEXT}${QUOTES}\$+\{`;

export default grammar({
  name: "typespec",

  word: ($) => $.identifier,

  extras: ($) => [/[\t-\r \u0085\u200e\u200f\u2028\u2029]/, $.comment, $.doc_comment],

  // Each rule that is not inlined costs an allocation wherever it matches.
  inline: ($) => [
    $._statement,
    $._expression,
    $._option,
    $._operand,
    $._path,
    $._reference,
    $._member_name,
    $._model_member,
    $._declaration_expression,
    $._signature,
  ],

  rules: {
    source_file: ($) => repeat($._statement),

    // Statements

    _statement: ($) =>
      choice(
        $.import_statement,
        $.using_statement,
        $.namespace_statement,
        $.model_statement,
        $.scalar_statement,
        $.union_statement,
        $.enum_statement,
        $.interface_statement,
        $.operation_statement,
        $.alias_statement,
        $.const_statement,
        $.decorator_statement,
        $.function_statement,
        $.augment_statement,
        $.empty_statement,
      ),

    import_statement: ($) => seq(annotations($), "import", field("path", $.string), ";"),

    using_statement: ($) => seq(annotations($), "using", field("name", $._path), ";"),

    namespace_statement: ($) =>
      seq(
        head($, "namespace"),
        field("name", $._path),
        choice(";", field("body", $.namespace_body)),
      ),

    namespace_body: ($) => seq("{", repeat($._statement), "}"),

    model_statement: ($) =>
      seq(
        head($, "model"),
        named($),
        choice(
          seq(optional(base($, "extends")), field("body", $.model_body)),
          seq(base($, "is"), choice(";", field("body", $.model_body))),
        ),
      ),

    scalar_statement: ($) =>
      seq(
        head($, "scalar"),
        named($),
        optional(seq("extends", field("extends", $._reference))),
        choice(";", field("body", $.scalar_body)),
      ),

    union_statement: ($) =>
      seq(head($, "union"), named($), optional(base($, "extends")), field("body", $.union_body)),

    enum_statement: ($) =>
      seq(head($, "enum"), field("name", $.identifier), field("body", $.enum_body)),

    interface_statement: ($) =>
      seq(
        head($, "interface"),
        named($),
        optional(seq("extends", joined(field("extends", $._reference), ","))),
        field("body", $.interface_body),
      ),

    operation_statement: ($) => seq(head($, "op"), named($), $._signature, ";"),

    _signature: ($) =>
      choice(
        seq(field("parameters", $.operation_parameters), ":", field("returns", $._expression)),
        seq("is", field("is", $._reference)),
      ),

    alias_statement: ($) => seq(head($, "alias"), named($), "=", field("value", $._expression), ";"),

    const_statement: ($) =>
      seq(
        head($, "const"),
        field("name", $.identifier),
        optional(seq(":", field("type", $._expression))),
        "=",
        field("value", $._expression),
        ";",
      ),

    decorator_statement: ($) =>
      seq(head($, "dec"), field("name", $.identifier), field("parameters", $.parameters), ";"),

    function_statement: ($) =>
      seq(
        head($, "fn"),
        field("name", $.identifier),
        field("parameters", $.parameters),
        optional(seq(":", field("returns", $._expression))),
        ";",
      ),

    augment_statement: ($) =>
      seq(annotations($), "@@", field("name", $._path), field("arguments", $.arguments), ";"),

    empty_statement: ($) => seq(annotations($), ";"),

    // What stands before a declaration

    _annotations: ($) => prec.right(repeat1(prec(1, choice($.decorator, $.directive)))),

    decorator: ($) =>
      prec.right(seq("@", field("name", $._path), optional(field("arguments", $.arguments)))),

    directive: ($) =>
      seq(
        "#",
        field("name", $.identifier),
        repeat1(field("argument", choice($.identifier, $.string))),
        $._line_end,
      ),

    modifier: () => choice("extern", "internal", "auto"),

    // Bodies and lists

    model_body: ($) => seq("{", optional(list($._model_member, choice(";", ","))), "}"),

    operation_parameters: ($) => seq("(", optional(list($._model_member, choice(";", ","))), ")"),

    _model_member: ($) => choice($.property, $.spread),

    property: ($) =>
      seq(
        annotations($),
        field("name", $._member_name),
        optional("?"),
        ":",
        field("type", $._expression),
        optional(seq("=", field("default", $._expression))),
      ),

    spread: ($) => seq(annotations($), "...", field("source", $._reference)),

    _member_name: ($) => choice($.identifier, $.string),

    union_body: ($) => seq("{", optional(list($.variant, choice(",", ";"))), "}"),

    // The compiler reads a type here and then asks whether it is a name, so `(a): b` is a variant.
    variant: ($) =>
      seq(
        annotations($),
        optional(seq(field("name", $._expression), ":")),
        field("type", $._expression),
      ),

    enum_body: ($) =>
      seq("{", optional(list(choice($.enum_member, $.spread), choice(",", ";"))), "}"),

    enum_member: ($) =>
      seq(
        annotations($),
        field("name", $._member_name),
        optional(seq(":", field("value", $._expression))),
      ),

    interface_body: ($) => seq("{", optional(list($.operation, ";")), "}"),

    operation: ($) =>
      seq(annotations($), repeat($.modifier), optional("op"), named($), $._signature),

    scalar_body: ($) => seq("{", optional(list($.initializer, ";")), "}"),

    initializer: ($) =>
      seq(annotations($), "init", field("name", $.identifier), field("parameters", $.parameters)),

    parameters: ($) => seq("(", optional(list($.parameter, ",")), ")"),

    parameter: ($) =>
      seq(
        optional("..."),
        field("name", $.identifier),
        optional("?"),
        optional(seq(":", field("type", $._expression))),
      ),

    template_parameters: ($) => seq("<", list($.template_parameter, ","), ">"),

    template_parameter: ($) =>
      seq(
        field("name", $.identifier),
        optional(seq("extends", field("constraint", $._expression))),
        optional(seq("=", field("default", $._expression))),
      ),

    template_arguments: ($) => seq("<", list(choice($._expression, $.named_argument), ","), ">"),

    // As for a variant, the name may stand in parentheses.
    named_argument: ($) => seq(field("name", $._expression), "=", field("value", $._expression)),

    arguments: ($) => seq("(", optional(list($._expression, choice(",", ";"))), ")"),

    // Types and values

    _expression: ($) => choice($.union_type, $._option),

    _option: ($) => choice($.intersection_type, $._operand),

    _operand: ($) =>
      choice(
        $._reference,
        $.call,
        $.string,
        $.interpolated_string,
        $.number,
        $.boolean,
        $.intrinsic_type,
        $.array_type,
        $.tuple_type,
        $.model_body,
        $.parenthesized,
        $.valueof_type,
        $.typeof_type,
        $.function_type,
        $.object_value,
        $.array_value,
        $._declaration_expression,
      ),

    // These two are flat lists, since a tree that leans would be as deep as a union is long.
    union_type: ($) => chain(PREC.union, $._option, "|"),

    intersection_type: ($) => chain(PREC.intersection, $._operand, "&"),

    array_type: ($) => prec(PREC.array, seq(field("element", $._operand), "[", "]")),

    tuple_type: ($) => seq("[", optional(list($._expression, ",")), "]"),

    parenthesized: ($) => seq("(", $._expression, ")"),

    valueof_type: ($) => prec.right(PREC.open, seq("valueof", $._expression)),

    typeof_type: ($) => prec(PREC.typeof, seq("typeof", $._operand)),

    function_type: ($) =>
      prec.right(
        PREC.open,
        seq(
          "fn",
          field("parameters", $.parameters),
          optional(seq("=>", field("returns", $._expression))),
        ),
      ),

    object_value: ($) => seq("#{", optional(list(choice($.entry, $.spread), ",")), "}"),

    entry: ($) =>
      seq(annotations($), field("name", $.identifier), ":", field("value", $._expression)),

    array_value: ($) => seq("#[", optional(list($._expression, ",")), "]"),

    call: ($) => prec(PREC.name, seq(field("name", $._path), field("arguments", $.arguments))),

    _reference: ($) => choice($._path, $.template_instance),

    template_instance: ($) =>
      prec(PREC.name, seq(field("name", $._path), field("arguments", $.template_arguments))),

    _path: ($) => choice($.identifier, $.qualified_name),

    qualified_name: ($) => seq($.identifier, repeat1(seq(choice(".", "::"), $.identifier))),

    _declaration_expression: ($) =>
      choice($.model_expression, $.scalar_expression, $.union_expression, $.enum_expression),

    model_expression: ($) =>
      prec.right(
        PREC.open,
        seq(
          anonymous($, "model"),
          optional($.template_parameters),
          choice(
            seq(optional(base($, "extends")), field("body", $.model_body)),
            seq(base($, "is"), optional(field("body", $.model_body))),
          ),
        ),
      ),

    scalar_expression: ($) =>
      prec.right(
        seq(
          anonymous($, "scalar"),
          optional($.template_parameters),
          optional(seq("extends", field("extends", $._reference))),
          optional(field("body", $.scalar_body)),
        ),
      ),

    union_expression: ($) =>
      seq(
        anonymous($, "union"),
        optional($.template_parameters),
        optional(base($, "extends")),
        field("body", $.union_body),
      ),

    enum_expression: ($) => seq(anonymous($, "enum"), field("body", $.enum_body)),

    // Tokens

    intrinsic_type: () => choice("void", "never", "unknown"),

    boolean: () => choice("true", "false"),

    number: () => /[+-]?\d+(\.\d+)?(e[+-]?\d+)?|0x[\da-fA-F]+|0b[01]+/,

    string: () => new RustRegex(`"${LINE_END}|"""${BLOCK_END}`),

    interpolated_string: ($) =>
      choice(
        interpolated($, $._line_head, $._line_middle, $._line_tail),
        interpolated($, $._block_head, $._block_middle, $._block_tail),
      ),

    _line_head: () => new RustRegex(`"${LINE_GAP}`),
    _line_middle: () => afterGap(LINE_GAP),
    _line_tail: () => afterGap(LINE_END),
    _block_head: () => new RustRegex(`"""${BLOCK_GAP}`),
    _block_middle: () => afterGap(BLOCK_GAP),
    _block_tail: () => afterGap(BLOCK_END),

    identifier: () => new RustRegex(`[${LETTER}][0-9${LETTER}]*|\`([^\`\\\\\\r\\n]|\\\\.)*\``),

    doc_comment: () => /\/\*\*(\*+\/|(\**[^*/]([^*]|\*+[^*/])*)\*+\/)/,

    comment: () => /\/\/[^\r\n]*|\/\*(\*\/|[^*]([^*]|\*+[^*/])*\*+\/)/,

    _line_end: () => /[\r\n]/,
  },
});

/**
 * Decorators and directives, in any order.
 *
 * @param {Rules} $
 */
function annotations($) {
  return optional($._annotations);
}

/**
 * A declaration up to its keyword.
 *
 * @param {Rules} $
 * @param {string} keyword
 */
function head($, keyword) {
  return seq(annotations($), repeat($.modifier), keyword);
}

/**
 * A name and its template parameters.
 *
 * @param {Rules} $
 */
function named($) {
  return seq(field("name", $.identifier), optional($.template_parameters));
}

/**
 * A declaration expression up to its name, if it has one.
 *
 * @param {Rules} $
 * @param {string} keyword
 */
function anonymous($, keyword) {
  return seq(repeat($.decorator), keyword, optional(field("name", $.identifier)));
}

/**
 * `extends Base` or `is Base`.
 *
 * @param {Rules} $
 * @param {string} keyword
 */
function base($, keyword) {
  return seq(keyword, field(keyword, $._expression));
}

/**
 * One or more items with separators between them.
 *
 * @param {Rule} item
 * @param {Rule} separator
 */
function joined(item, separator) {
  return seq(item, repeat(seq(separator, item)));
}

/**
 * The same, with an optional separator at the end.
 *
 * @param {Rule} item
 * @param {Rule} separator
 */
function list(item, separator) {
  return seq(joined(item, separator), optional(separator));
}

/**
 * Operands joined by an operator, which may also lead. The whole has no precedence, since a
 * repetition has none either: with one, `valueof a | b | c` would end before `| c`.
 *
 * @param {number} level
 * @param {Rule} operand
 * @param {string} operator
 */
function chain(level, operand, operator) {
  const first = prec(level, seq(optional(operand), operator, operand));
  return prec.right(seq(first, repeat(prec(level, seq(operator, operand)))));
}

/**
 * A string with gaps. Each piece of text holds the `${` that follows it.
 *
 * @param {Rules} $
 * @param {Rule} first
 * @param {Rule} middle
 * @param {Rule} last
 */
function interpolated($, first, middle, last) {
  const text = (/** @type {Rule} */ piece) => alias(piece, $.string_text);
  return seq(text(first), joined(seq($._expression, "}"), text(middle)), text(last));
}

/**
 * Text after the `}` of a gap, where what looks like a comment or a space is none.
 *
 * @param {string} pattern
 */
function afterGap(pattern) {
  return token.immediate(prec(1, new RustRegex(pattern)));
}
