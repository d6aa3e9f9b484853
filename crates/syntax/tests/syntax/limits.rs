use tsp_unions_syntax::ast::{Ast, ErrorKind, ExprKind};
use tsp_unions_syntax::tree::SyntaxTree;
use tsp_unions_syntax::{MAX_NESTING, MAX_SIZE, folds, parse};

const HUGE: usize = 200_000;

/// Ways to nest: what comes first, opens a level, stands innermost, closes a level, and comes last.
const NESTS: [[&str; 5]; 9] = [
    ["alias A = ", "(", "a", ")", ";"],
    ["alias A = a", "", "", "[]", ";"],
    ["alias A = ", "a<", "a", ">", ";"],
    ["alias A = ", "{ a: b | ", "a", "}", ";"],
    ["alias A = ", "model { a: ", "a", "}", ";"],
    ["alias A = ", "\"${", "a", "}\"", ";"],
    ["alias A = ", "typeof ", "a", "", ";"],
    ["", "namespace a {", "", "}", ""],
    ["namespace a", "", "", ".a", " {}"],
];

/// Parses and drops on a small stack, and gives the messages of the limits that were met.
fn limits(text: String) -> Vec<String> {
    let run = move || {
        let ast = parse(&text);
        folds(&text, &ast);
        let tree = SyntaxTree::parse(&*text);
        assert!(tree.root().tokens().map(|token| token.text()).collect::<String>() == text);
        assert!(ast.errors.iter().all(|error| text.get(error.span.range()).is_some()));
        let limits = ast.errors.into_iter().filter(|error| error.kind == ErrorKind::Limit);
        limits.map(|error| error.message).collect()
    };
    let thread = std::thread::Builder::new().stack_size(512 << 10).spawn(run);
    thread.expect("a thread starts").join().expect("the parser does not panic")
}

fn nest([first, open, inner, close, last]: [&str; 5], depth: usize) -> String {
    format!("{first}{}{inner}{}{last}", open.repeat(depth), close.repeat(depth))
}

fn has_sound_neighbour(ast: &Ast) -> bool {
    ast.decls.values().any(|decl| decl.name.as_ref().is_some_and(|name| name.text == "Sound"))
}

#[test]
fn nesting_is_refused_only_beyond_the_limit() {
    let refusal = ["This nests deeper than the limit of 256 levels."];
    for parts in NESTS {
        // A namespace's first name is a level already.
        let allowed = MAX_NESTING - usize::from(parts[0] == "namespace a");
        assert_eq!(parse(&nest(parts, allowed)).errors, [], "{parts:?}");
        assert_eq!(limits(nest(parts, allowed + 1)), refusal, "{parts:?}");
        assert!(has_sound_neighbour(&parse(&(nest(parts, 300) + "\nmodel Sound {}"))));
    }
}

#[test]
fn huge_nesting_overflows_no_stack() {
    for (index, parts) in NESTS.into_iter().enumerate() {
        let depth = if index < 2 { HUGE } else { HUGE / 10 };
        assert_eq!(limits(nest(parts, depth)).len(), 1, "{parts:?}");
    }
}

#[test]
fn too_many_open_brackets_are_not_closed() {
    let text = format!("model Sound {{ a: b; c: {}", "(".repeat(HUGE));
    assert!(has_sound_neighbour(&parse(&text)));
    assert_eq!(limits(text), ["This nests deeper than the limit of 256 levels."]);
}

#[test]
fn a_huge_union_is_one_flat_node() {
    let options: Vec<_> = (0..HUGE).map(|index| format!("\"{index}\"")).collect();
    let ast = parse(&format!("alias A = {};", options.join(" | ")));
    let last = ast.exprs.values().last().map(|union| &union.kind);
    assert!(matches!(last, Some(ExprKind::Union(options)) if options.len() == HUGE));
}

#[test]
fn garbage_is_refused_and_harms_nothing_before_it() {
    let junk = ["(", "}", "{a:", "<", "/* ", "\\\" ", "\"${", "`", "a ", "@", "# ", "\0", "😀|;"];
    for junk in
        junk.into_iter().chain(["model A {\n", "namespace a {", "@a(\n", "a<", "\"\n|", "({[<"])
    {
        let ast = parse(&format!("model Sound {{}}\nalias A = {}", junk.repeat(HUGE / 4)));
        assert!((1..=101).contains(&ast.errors.len()) && has_sound_neighbour(&ast), "{junk}");
    }
}

#[test]
fn reading_stops_after_a_hundred_broken_statements() {
    let refusal = ["The rest is not read: the limit is 100 statements with syntax errors."];
    assert_eq!(limits("alias = ;\n".repeat(200)), refusal);
    assert_eq!(parse(&"alias = ;\n".repeat(99)).errors.len(), 99);
}

#[test]
fn an_oversized_text_is_not_parsed() {
    let refusal = ["The file is larger than the limit of 16 MiB."];
    assert_eq!(limits("(".repeat(MAX_SIZE + 1)), refusal);
}
