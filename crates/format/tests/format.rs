//! Each file of `cases/` has beside it what `tsp format` makes of it.
#![allow(clippy::unwrap_used, reason = "a failure here is a failed test")]

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tsp_unions_format::{Error, Options, format, is_formatted};
use tsp_unions_syntax::tree::{Kind, SyntaxTree};
use tsp_unions_syntax::{MAX_NESTING, parse};

const CASES: [(&str, &str); 3] = [
    (include_str!("cases/declarations.tsp"), include_str!("cases/declarations.formatted.tsp")),
    (include_str!("cases/expressions.tsp"), include_str!("cases/expressions.formatted.tsp")),
    (include_str!("cases/comments.tsp"), include_str!("cases/comments.formatted.tsp")),
];

/// Also checks that formatting the result changes nothing.
fn formatted(text: &str) -> String {
    let result = format(text, Options::default()).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(is_formatted(text, Options::default()), Ok(result == text), "{text}");
    assert_eq!(format(&result, Options::default()).as_ref(), Ok(&result), "{text}");
    assert_eq!(is_formatted(&result, Options::default()), Ok(true), "{text}");
    result
}

#[test]
fn the_result_is_that_of_tsp_format_and_stays_as_it_is() {
    for (text, expected) in CASES {
        assert_eq!(formatted(text), expected);
    }
}

#[test]
fn line_ends_and_a_byte_order_mark_are_kept() {
    for (text, expected) in CASES {
        for line_end in ["\r\n", "\r"] {
            let saved = |text: &str| format!("\u{feff}{}", text.replace('\n', line_end));
            assert_eq!(formatted(&saved(text)), saved(expected));
        }
    }
    assert_eq!(formatted("using A;\r\nusing B;\n"), "using A;\r\nusing B;\r\n");
}

#[test]
fn a_file_without_statements() {
    assert_eq!(formatted(" \n\n"), "");
    assert_eq!(formatted("  // a\n\n\n/** b */"), "// a\n\n/** b */\n");
}

#[test]
fn the_width_and_the_indentation_can_be_set() {
    let text = "model A { b: C | { d: e } }";
    let tabs = Options::new(None, Some(4), Some(true));
    assert_eq!(
        format(text, tabs).unwrap(),
        "model A {\n\tb:\n\t\t| C\n\t\t| {\n\t\t\t\td: e;\n\t\t  };\n}\n"
    );
    let narrow = Options::new(Some(12), Some(4), None);
    assert_eq!(format("alias A = b | c;", narrow).unwrap(), "alias A =\n    | b\n    | c;\n");
}

#[test]
fn a_syntax_error_has_its_place_in_the_text_as_given() {
    let Err(Error::Syntax(error)) = format("\u{feff}using A;\r\nalias B = ;", Options::default())
    else {
        panic!("the text is refused");
    };
    assert_eq!((&*error.message, error.span.start), ("Expected a type or a value.", 23));
}

/// `tsp format` fails on these, drops something, or prints code that means another thing.
#[test]
fn nothing_is_lost_where_tsp_format_would_lose_it() {
    for text in [
        "@a\nextern dec b(c);\n",
        "internal namespace A;\n",
        "/** a */\n;\n",
        "model A {\n  ``: b::`metadata`;\n}\n",
        "alias A = (fn() => b) | (model is C)[];\n",
        "union A {\n  @b() (c & d) | e,\n}\n",
        "op a(\n  // b\n): c;\n",
        "const a = #{\n  // b\n};\n",
        "alias A = [] /* b */;\n",
    ] {
        assert_eq!(formatted(text), text);
    }
    assert_eq!(
        formatted("alias A = \"\"\"\n${b}c\n  \"\"\";"),
        "alias A = \"\"\"\n  ${b}c\n  \"\"\";\n"
    );
    assert_eq!(formatted("@@a(b, | @c enum {} | d);"), "@@a(b, (@c enum {}) | d);\n");
    assert_eq!(formatted("alias A = (fn() => b);\n"), "alias A = fn() => b;\n");
    assert_eq!(formatted("alias A = [/* b */];"), "alias A = [] /* b */;\n");
    assert_eq!(
        formatted("alias A = // b\n\"\"\"\nc\n\"\"\";"),
        "alias A = \"\"\"\n  c\n  \"\"\"; // b\n"
    );
}

#[test]
fn what_tsp_format_writes_for_long_decorators_stays() {
    let doc = format!("@doc(\"{}\")", "a".repeat(66));
    assert_eq!(
        formatted(&format!("model A {{ a: b; {doc} c: d; }}")),
        format!("model A {{\n  a: b;\n  {doc}\n  c: d;\n}}\n")
    );
    // These would fit on one line, so it is the author who has split them.
    assert_eq!(
        formatted("model A {\n  a: b;\n  @key\n  c: d;\n}\n"),
        "model A {\n  a: b;\n\n  @key\n  c: d;\n}\n"
    );
}

#[test]
fn a_comment_above_an_option_stays_with_it() {
    assert_eq!(
        formatted("alias A =\n  | b\n  // About c.\n  // And more.\n  | c;\n"),
        "alias A =\n  | b\n  | // About c.\n    // And more.\n    c;\n"
    );
}

#[test]
fn a_comment_that_tsp_format_moves_twice_goes_to_its_last_place() {
    assert_eq!(formatted("alias A =\n// b\nc;"), "alias A = c; // b\n");
}

#[test]
fn comments_that_tsp_format_swaps_for_ever_come_to_rest() {
    let one = "alias A<\n  B,\n  C // d\n  // e\n> = f;\n";
    let other = "alias A<\n  B,\n  C // d\n> = // e\nf;\n";
    assert_eq!([formatted(one), formatted(other)], [one, one]);
}

#[test]
fn the_deepest_nesting_overflows_no_stack() {
    for (open, close) in [("(", ")"), ("a<", ">"), ("{ a: b | ", "}"), ("(b | ", ")")] {
        let text = format!("alias A = {}a{};", open.repeat(MAX_NESTING), close.repeat(MAX_NESTING));
        let thread = std::thread::Builder::new().stack_size(512 << 10);
        let result = thread.spawn(move || formatted(&text)).unwrap().join().unwrap();
        assert_eq!(parse(&result).errors, []);
    }
}

const COMMENTS: [&str; 6] =
    [" /* § */ ", " // §\n", "\n// §\n", "\n/* § */\n", " /** § */ ", "/*\n * §\n */"];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_comment_is_ever_lost(
        case in 0..CASES.len(),
        comments in prop::collection::vec((any::<usize>(), 0..COMMENTS.len()), 1..40),
    ) {
        let tree = SyntaxTree::parse(CASES[case].0);
        let mut tokens: Vec<_> = tree.root().tokens().map(|it| (it, String::new())).collect();
        let count = tokens.len();
        for (number, &(at, style)) in comments.iter().enumerate() {
            // Only the end of a directive's line may not move.
            let (token, before) = &mut tokens[at % count];
            if token.kind() != Kind::Whitespace && token.parent().unwrap().kind() != Kind::Directive {
                before.push_str(&COMMENTS[style].replace('§', &format!("§{number}.")));
            }
        }
        let text: String = tokens.iter().flat_map(|(token, before)| [before, token.text()]).collect();
        let result = formatted(&text);
        prop_assert_eq!(parse(&result).errors, []);
        for number in 0..comments.len() {
            let mark = format!("§{number}.");
            prop_assert_eq!(result.matches(&mark).count(), text.matches(&mark).count());
        }
    }
}
